using Simulator.Planning.Problems.Routing;

namespace Simulator.Planning.Costs;

/// <summary>Something that may load some links for a window.</summary>
internal readonly record struct Visit(Window Window, int Size, Link[] Links);

/// <summary>
/// Reduces time to the instants that matter. A link's load can peak only where a set-up is followed by a tear-down, among the visits
/// to that link. So a link has few crests, however fine the times are, and a visit covers one run of them.
/// </summary>
internal sealed class Crests
{
    public Crests(int links, IReadOnlyList<Visit> visits)
    {
        (Counts, MostLoad, FirstRuns) = (new int[links], new long[links], new int[visits.Count + 1]);
        var (times, owners) = (new long[2 * visits.Count], new int[2 * visits.Count]);
        for (var index = 0; index < visits.Count; index++)
        {
            // Times are doubled, and a start is odd, so that at one instant the ends sort first.
            (times[2 * index], times[2 * index + 1]) =
                (2 * visits[index].Window.Start.Milliseconds + 1, 2 * visits[index].Window.End.Milliseconds);
            owners[2 * index] = owners[2 * index + 1] = index;
            FirstRuns[index + 1] = checked(FirstRuns[index] + visits[index].Links.Length);
        }
        Array.Sort(times, owners);

        Runs = new Run[FirstRuns[^1]];
        var (isRising, loads) = (new bool[links], new long[links]);
        for (var step = 0; step < times.Length; step++)
        {
            var (visit, run, starts) = (visits[owners[step]], FirstRuns[owners[step]], (times[step] & 1) == 1);
            foreach (var link in visit.Links)
            {
                var index = link.Index;
                Counts[index] += !starts && isRising[index] ? 1 : 0;
                isRising[index] = starts;
                MostLoad[index] = Math.Max(MostLoad[index], loads[index] += starts ? visit.Size : -visit.Size);
                Runs[run] = starts ? new Run(Counts[index], 0) : Runs[run] with { Length = Counts[index] - Runs[run].First };
                run++;
            }
        }
    }

    /// <summary>The number of crests on each link.</summary>
    public int[] Counts { get; }

    /// <summary>Each link's peak if every visit were made.</summary>
    public long[] MostLoad { get; }

    /// <summary>For each visit in turn, the crests that it covers on each of its links.</summary>
    public Run[] Runs { get; }

    /// <summary>Where each visit's runs start.</summary>
    public int[] FirstRuns { get; }

    /// <summary>Keeps one crest in every so many.</summary>
    public void Thin(int stride)
    {
        foreach (ref var count in Counts.AsSpan())
            count = Kept(count);
        foreach (ref var run in Runs.AsSpan())
            run = new Run(Kept(run.First), Kept(run.End) - Kept(run.First));

        int Kept(int crests) => (crests + stride - 1) / stride;
    }
}
