using Simulator.Contracts;

namespace Simulator.Studies;

/// <summary>The commands of every replay.</summary>
/// <param name="Start">Where the clock starts.</param>
/// <param name="IsInOrder">As <see cref="CommandFeed.IsInOrder"/>.</param>
internal sealed record GrownTraffic(IReadOnlyList<FedCommand> Commands, Instant Start, bool IsInOrder)
{
    /// <summary>A replay of fewer commands is quick enough as it is.</summary>
    private const int FewestToExcerpt = 100;

    /// <summary>An excerpt takes in no further miss once it has this share of the commands.</summary>
    private const double ExcerptShare = 0.2;

    /// <summary>
    /// The demands that are up with the largest misses, which is where capacity is decided, and all commands that
    /// are not plain submissions. Null if that would save little.
    /// </summary>
    public GrownTraffic? ExcerptAround(IEnumerable<Miss> misses)
    {
        if (Commands.Count < FewestToExcerpt)
            return null;

        HashSet<string> partners = [.. Growth.SubmissionsIn(Commands).SelectMany(submit => submit.DiverseFrom ?? [])];
        var windows = Commands.Select(fed => WindowOfPlain(fed.Command, partners)).ToList();
        var isTaken = windows.ConvertAll(window => window is null);
        var enough = ExcerptShare * Commands.Count;
        foreach (var miss in misses.Where(miss => miss.Shortfalls.Count > 0).OrderByDescending(miss => miss.Size))
        {
            var isLong = windows.Count(window => window?.Overlaps(miss.Window) is true) > enough;
            var during = isLong ? Window.At(miss.Window.Start) : miss.Window;
            for (var index = 0; index < windows.Count; index++)
                isTaken[index] |= windows[index]?.Overlaps(during) is true;
            if (isTaken.Count(taken => taken) > enough)
                break;
        }

        FedCommand[] excerpt = [.. Commands.Where((_, index) => isTaken[index])];
        return 2 * excerpt.Length < Commands.Count ? this with { Commands = excerpt } : null;
    }

    /// <summary>Null unless the command submits one demand, which no other must be diverse from.</summary>
    private static Window? WindowOfPlain(Command command, HashSet<string> partners)
    {
        if (command is not SubmitDemand { Repeat: null, SetUp: { } setUp, TearDown: { } tearDown } submit)
            return null;
        return setUp < tearDown && !partners.Contains(submit.Id) ? new Window(setUp, tearDown) : null;
    }
}
