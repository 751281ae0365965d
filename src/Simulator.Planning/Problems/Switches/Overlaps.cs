using Simulator.Planning.Core;
using Simulator.Planning.Costs;
using Simulator.Planning.Problems.Wavelengths;

namespace Simulator.Planning.Problems.Switches;

/// <summary>Narrows the search for overlaps among windows that stand in order of their starts.</summary>
internal static class Overlaps
{
    /// <summary>For each window, the run of windows outside which none overlaps it.</summary>
    public static (int First, int End)[] Runs(Window[] windows)
    {
        var starts = new SortedTimes(windows.Select(window => window.Start));
        var runs = new (int, int)[windows.Length];
        for (int index = 0, first = 0; index < windows.Length; index++)
        {
            while (windows[first].End <= windows[index].Start)
                first++;
            runs[index] = (first, starts.CountBefore(windows[index].End));
        }
        return runs;
    }

    /// <summary>The sets of requests that are in force together. Any two that overlap stand in one.</summary>
    public static IEnumerable<List<Request>> Crests(Request[] requests) =>
        Cliques.Of(requests, request => Claim.Working(request.Demand, new Route([])));
}
