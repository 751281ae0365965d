namespace Simulator.Dashboard;

/// <summary>Says which of a fibre's wavelengths or slots nobody holds.</summary>
internal static class FreeChannels
{
    private const int MostStretches = 12;
    private const int MostRunsNamed = 5;

    /// <summary>
    /// Cuts a time wherever something starts or ends. Where that is too often to read, it is cut at round times, and at
    /// the outages.
    /// </summary>
    public static Window[] Stretches(Window shown, IEnumerable<Window> holds, IEnumerable<Window> outages)
    {
        var cuts = EdgesOf(holds.Concat(outages));
        if (cuts.Count >= MostStretches)
        {
            var ticks = Axis.OfTime(shown.Start, shown.End, MostStretches).Ticks;
            cuts = [.. ticks.Select(tick => new Instant((long)tick.At)).Where(IsInside).Union(EdgesOf(outages))];
        }
        Instant[] edges = [shown.Start, .. cuts.Order(), shown.End];
        return [.. edges.Zip(edges.Skip(1), (start, end) => new Window(start, end))];

        List<Instant> EdgesOf(IEnumerable<Window> windows) =>
            [.. windows.SelectMany(window => new[] { window.Start, window.End }).Where(IsInside).Distinct()];

        bool IsInside(Instant instant) => shown.Start < instant && instant < shown.End;
    }

    /// <summary>Those that are free all through a window in which the span is up: "5 free: 0–3 and 7".</summary>
    public static string InWords(EngineState state, Link link, Window window)
    {
        var capacity = state.Network.Capacity(link);
        var isLimited = capacity < int.MaxValue;
        if (!state.Plan.NamesChannels)
            return isLimited ? Counted(state.Network.Usable(link) - state.Plan.LoadOn(link, window)) : "no limit";

        var held = state.Plan.UsesOf(link, window).SelectMany(hold => hold.Wavelengths).ToHashSet();
        held.UnionWith(state.Network.SpanOf(link).Reserved);
        var end = isLimited ? capacity : held.DefaultIfEmpty(-1).Max() + 1;
        var free = Enumerable.Range(0, end).Except(held).ToList();
        var runs = Display.ShortList(Runs.InWords(free), MostRunsNamed);
        if (isLimited)
            return free.Count == 0 ? Counted(0) : $"{Counted(free.Count)}: {runs}";
        return free.Count == 0 ? $"all from {end} up" : $"all from {end} up, and {Display.Figure(free.Count)} below: {runs}";
    }

    private static string Counted(int count) => count > 0 ? $"{Display.Figure(count)} free" : "none";
}
