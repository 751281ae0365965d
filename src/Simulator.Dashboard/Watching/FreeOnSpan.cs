namespace Simulator.Dashboard;

/// <summary>What is free on a span's two fibres, all through a window.</summary>
public sealed record FreeOnSpan(Window Window, FreeChannels Forward, FreeChannels Back)
{
    private const int MostStretches = 12;

    /// <summary>
    /// Cuts a time wherever something starts or ends. Where that is too often to read, it is cut at round times, and at
    /// the outages.
    /// </summary>
    internal static IEnumerable<Window> Cut(Window shown, IEnumerable<Window> holds, IEnumerable<Window> outages)
    {
        var cuts = EdgesOf(holds.Concat(outages));
        if (cuts.Count >= MostStretches)
        {
            var ticks = Axis.OfTime(shown.Start, shown.End, MostStretches).Ticks;
            var round = ticks.Select(tick => new Instant((long)tick.At)).Where(IsInside);
            var whileUp = round.Where(instant => !outages.Any(outage => outage.Contains(instant)));
            cuts = [.. whileUp.Union(EdgesOf(outages))];
        }
        Instant[] edges = [shown.Start, .. cuts.Order(), shown.End];
        return edges.Zip(edges.Skip(1), (start, end) => new Window(start, end));

        List<Instant> EdgesOf(IEnumerable<Window> windows) =>
            [.. windows.SelectMany(window => new[] { window.Start, window.End }).Where(IsInside).Distinct()];

        bool IsInside(Instant instant) => shown.Start < instant && instant < shown.End;
    }
}
