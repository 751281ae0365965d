namespace Simulator.Dashboard;

/// <summary>What some loads add up to, from each instant at which one of them starts or ends.</summary>
internal static class LoadCurve
{
    public static List<(Instant At, double Load)> Of(IEnumerable<(Instant Start, Instant End, double Size)> loads)
    {
        var changes = new SortedDictionary<Instant, double>();
        foreach (var (start, end, size) in loads)
        {
            changes[start] = changes.GetValueOrDefault(start) + size;
            changes[end] = changes.GetValueOrDefault(end) - size;
        }

        var steps = new List<(Instant, double)>();
        var load = 0.0;
        foreach (var (at, change) in changes)
        {
            load += change;
            steps.Add((at, load));
        }
        return steps;
    }
}
