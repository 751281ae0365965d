using Simulator.Planning.Costs;

namespace Simulator.Planning.Problems.Switches;

/// <summary>Narrows the search for overlaps among windows that stand in order of their starts.</summary>
internal static class OverlapRuns
{
    /// <summary>For each window, the run of windows outside which none overlaps it.</summary>
    public static IndexRange[] Of(Window[] windows)
    {
        var firsts = new int[windows.Length];
        var first = 0;
        for (var index = 0; index < windows.Length; index++)
        {
            while (windows[first].End <= windows[index].Start)
                first++;
            firsts[index] = first;
        }

        // A run ends with the last window that starts before its own window ends.
        var runs = new IndexRange[windows.Length];
        var timeline = Timeline.Of(windows);
        var started = 0;
        for (var step = 0; step < timeline.Count; step++)
        {
            var owner = timeline.OwnerOf(step);
            if (timeline.IsStart(step))
                started++;
            else
                runs[owner] = new IndexRange(firsts[owner], started - firsts[owner]);
        }
        return runs;
    }
}
