using Simulator.Contracts;
using Simulator.Engine;

namespace Simulator.Studies;

/// <summary>Some traffic, grown by a factor. Its sizes are in lightpaths or, with modes, in Gbit/s.</summary>
internal abstract class Growth(double factor)
{
    public double Factor => factor;

    /// <summary>The same commands in the same order, asking for more.</summary>
    public IReadOnlyList<FedCommand> Commands { get; protected init; } = [];

    /// <summary>What was submitted. Each occurrence of a series counts.</summary>
    public double Before { get; protected set; }

    public double After { get; protected set; }

    /// <summary>What cannot grow, since its demands state their wavelengths or slots.</summary>
    public double Stated { get; protected set; }

    /// <summary>Why the traffic cannot grow so much, or null. With a fault, the rest is not to be used.</summary>
    public string? Fault { get; protected set; }

    /// <param name="start">Where the clock starts, and so a series that names no later time.</param>
    public static Growth Of(
        Network network, IReadOnlyList<FedCommand> commands, Instant start, double factor, long seed)
    {
        return network.HasModes
            ? new RateGrowth(network, commands, start, factor)
            : new LightpathGrowth(commands, start, factor, seed);
    }

    /// <summary>With each batch taken apart.</summary>
    public static IEnumerable<Command> PartsOf(IEnumerable<FedCommand> commands) =>
        commands.SelectMany(fed => CommandBatch.PartsOf(fed.Command));

    public static IEnumerable<SubmitDemand> SubmissionsIn(IEnumerable<FedCommand> commands) =>
        PartsOf(commands).OfType<SubmitDemand>();

    /// <summary>Each with the time at which an engine takes it.</summary>
    protected static IEnumerable<(SubmitDemand Submit, Instant Time)> TimedSubmissionsIn(
        IEnumerable<FedCommand> commands,
        Instant clock)
    {
        foreach (var fed in commands)
        {
            if (fed.Command is AdvanceClock advance)
                clock = Instant.Max(clock, advance.To);
            foreach (var submit in SubmissionsIn([fed]))
                yield return (submit, Instant.Max(fed.Command.At ?? clock, clock));
        }
    }

    /// <summary>Its own id, or those of its occurrences.</summary>
    protected static string[] DemandsOf(SubmitDemand submit, Instant time)
    {
        if (submit.Repeat is not { } repeat)
            return [submit.Id];

        var (starts, _) = Recurrence.Starts(repeat, Instant.Max(submit.SetUp ?? time, time));
        return [.. starts.Select(start => Recurrence.IdOf(submit.Id, start))];
    }
}
