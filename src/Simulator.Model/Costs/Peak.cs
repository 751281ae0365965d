namespace Simulator.Model;

/// <summary>The most that some loads add up to at one instant: the plain twin of the planner's crests.</summary>
internal static class Peak
{
    public static int Of(IEnumerable<(Window Window, int Size)> loads)
    {
        var steps = new List<(long Time, int Change)>();
        foreach (var (window, size) in loads)
        {
            steps.Add((window.Start.Milliseconds, size));
            steps.Add((window.End.Milliseconds, -size));
        }
        steps.Sort(); // At one instant falls sort before rises, since windows are half-open.

        var load = 0;
        var highest = 0;
        foreach (var (_, change) in steps)
        {
            load += change;
            highest = Math.Max(highest, load);
        }
        return highest;
    }
}
