using Simulator.Contracts;

namespace Simulator.Studies;

/// <summary>
/// Some traffic, grown by a factor in whole lightpaths. Each new size is rounded up or down, and what rounding gains or
/// loses is carried on to the next, so that the total, and each pair's, is right to within a lightpath.
/// Each occurrence of a series grows as a demand of its own: a series is followed by a change for each occurrence that
/// is to be larger than the rest.
/// </summary>
internal sealed class LightpathGrowth : Growth
{
    private readonly Dictionary<Command, List<GrownSize>> sizes = new(ReferenceEqualityComparer.Instance);

    /// <summary>The part of a lightpath that rounding has kept back so far.</summary>
    private double carried;

    public LightpathGrowth(IReadOnlyList<FedCommand> commands, Instant start, double factor, long seed)
        : base(factor)
    {
        var dice = Dice.From(seed, Draws.Growth);
        carried = dice.NextDouble();

        // Neighbours in this order are alike, so a pair's long demands grow as much as its short ones.
        var submissions = TimedSubmissionsIn(commands, start)
            .OrderBy(each => each.Submit.Source, StringComparer.Ordinal)
            .ThenBy(each => each.Submit.Destination, StringComparer.Ordinal)
            .ThenBy(each => each.Submit.Duration ?? (each.Submit.TearDown - each.Submit.SetUp));
        foreach (var (submit, time) in submissions)
            Grow(submit, time);
        foreach (var change in PartsOf(commands).OfType<ChangeDemand>())
            Grow(change);

        Commands = [.. commands.SelectMany(GrownCommandsOf)];
    }

    private void Grow(SubmitDemand submit, Instant time)
    {
        var size = submit.Lightpaths ?? 1;
        var demands = DemandsOf(submit, time);
        if (size < 1 || demands.Length == 0 || submit is { Lightpaths: null, Gbps: not null })
            return;

        var lightpaths = (long)size * demands.Length;
        Before += lightpaths;
        if (submit.Wavelengths is { IsEmpty: false })
        {
            Stated += lightpaths;
            After += lightpaths;
            return;
        }

        sizes[submit] = [];
        foreach (var demand in demands)
        {
            var grown = NextSize(demand, size);
            sizes[submit].Add(grown);
            After += grown.Lightpaths;
        }
    }

    private void Grow(ChangeDemand change)
    {
        if (change is { Lightpaths: > 0 and var size, Terms.Wavelengths: null })
            sizes[change] = [NextSize(change.Id, size)];
    }

    private GrownSize NextSize(string demand, int size)
    {
        var exact = size * Factor + carried;
        var whole = Math.Floor(exact);
        if (whole > Limits.Wavelengths)
        {
            Fault ??= $"demand {Words.Quote(demand)} would ask for {whole:N0} lightpaths, "
                + $"and a demand may have {Limits.Wavelengths:N0} at most";
            return new GrownSize(demand, size);
        }

        carried = exact - whole;
        return new GrownSize(demand, (int)whole);
    }

    private IEnumerable<FedCommand> GrownCommandsOf(FedCommand fed)
    {
        yield return fed.Command is InvalidCommand ? fed : new FedCommand(Grown(fed.Command));

        foreach (var series in SubmissionsIn([fed]).Where(sizes.ContainsKey))
        {
            var least = LeastSizeOf(series);
            foreach (var (occurrence, lightpaths) in sizes[series].Where(size => size.Lightpaths > least))
            {
                var change = new ChangeDemand(occurrence) { Lightpaths = lightpaths, At = fed.Command.At };
                yield return new FedCommand(change);
            }
        }
    }

    /// <summary>A rate beside lightpaths means nothing here, and would no longer agree with them.</summary>
    private Command Grown(Command command) => command switch
    {
        CommandBatch batch => batch with { Commands = [.. batch.Commands.Select(Grown)] },
        SubmitDemand submit when sizes.ContainsKey(submit) =>
            submit with { Lightpaths = LeastSizeOf(submit), Gbps = null },
        SubmitDemand { Lightpaths: not null } submit => submit with { Gbps = null },
        ChangeDemand change when sizes.ContainsKey(change) =>
            change with { Lightpaths = LeastSizeOf(change), Gbps = null },
        _ => command,
    };

    private int LeastSizeOf(Command command) => sizes[command].Min(size => size.Lightpaths);

    private readonly record struct GrownSize(string Demand, int Lightpaths);
}
