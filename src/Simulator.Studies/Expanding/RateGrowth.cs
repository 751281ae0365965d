using Simulator.Contracts;

namespace Simulator.Studies;

/// <summary>Traffic for a network with modes, in which every rate grows by just the factor.</summary>
internal sealed class RateGrowth : Growth
{
    /// <summary>A kbit/s, so that multiplying leaves no trace.</summary>
    private const int GbpsDecimals = 6;

    private readonly Network network;
    private readonly Dictionary<Command, Demand> grown = new(ReferenceEqualityComparer.Instance);

    public RateGrowth(Network network, IReadOnlyList<FedCommand> commands, Instant start, double factor)
        : base(factor)
    {
        this.network = network;
        foreach (var (submit, time) in TimedSubmissionsIn(commands, start))
            Grow(submit, occurrences: DemandsOf(submit, time).Length);
        foreach (var change in PartsOf(commands).OfType<ChangeDemand>())
            Grow(change);

        Commands =
            [.. commands.Select(fed => fed.Command is InvalidCommand ? fed : new FedCommand(Grown(fed.Command)))];
    }

    private void Grow(SubmitDemand submit, int occurrences)
    {
        if (SoundlySized(submit.ToDemand(Window.Always)) is not { Gbps: { } gbps } demand)
            return;

        var isStated = !demand.Wavelengths.IsEmpty;
        grown[submit] = isStated ? demand : Larger(demand);
        Before = Math.Round(Before + occurrences * gbps, GbpsDecimals);
        After = Math.Round(After + occurrences * grown[submit].Gbps!.Value, GbpsDecimals);
        if (isStated)
            Stated = Math.Round(Stated + occurrences * gbps, GbpsDecimals);
    }

    private void Grow(ChangeDemand change)
    {
        if (change is { Lightpaths: null, Gbps: null } or { Terms.Wavelengths: not null })
            return;

        var size = new Demand(change.Id, Source: "", Destination: "", change.Lightpaths ?? 1, Window.Always);
        if (SoundlySized(size with { Gbps = change.Gbps }) is { } demand)
            grown[change] = Larger(demand);
    }

    /// <summary>Null if the engine would refuse its size as it is, which no growth should hide.</summary>
    private Demand? SoundlySized(Demand demand)
    {
        var sized = network.Sized(demand);
        return ModeRules.Fault(network, sized) is null ? sized : null;
    }

    private Demand Larger(Demand demand)
    {
        var larger = network.Sized(demand with { Gbps = Math.Round(demand.Gbps!.Value * Factor, GbpsDecimals) });
        if (ModeRules.Fault(network, larger) is { } fault)
            Fault ??= $"demand {Words.Quote(demand.Id)} would ask for too much: {fault.TrimEnd('.')}";
        return larger;
    }

    private Command Grown(Command command) => (command, grown.GetValueOrDefault(command)) switch
    {
        (CommandBatch batch, _) => batch with { Commands = [.. batch.Commands.Select(Grown)] },
        (SubmitDemand submit, { } size) => submit with { Lightpaths = size.Lightpaths, Gbps = size.Gbps },
        (ChangeDemand change, { } size) => change with { Lightpaths = size.Lightpaths, Gbps = size.Gbps },
        _ => command,
    };
}
