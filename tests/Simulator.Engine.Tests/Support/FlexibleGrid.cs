namespace Simulator.Engine.Tests;

/// <summary>Situations with two modes: 400G on four slots up to 500 km, and 100G on two slots up to 2,000 km.</summary>
internal static class FlexibleGrid
{
    private static readonly Mode[] Modes =
        [new("400G", 400, Slots: 4) { MaxKm = 500 }, new("100G", 100, Slots: 2) { MaxKm = 2000 }];

    /// <summary>
    /// It takes the shortest route with room and the lowest slots, and moves others aside if it must.
    /// </summary>
    public static ManualEngine EngineOn(string spans, int slots, string regenerating = "")
    {
        var plain = Given.Network(spans);
        var nodes = plain.Nodes.Select(node => node with { Regenerates = regenerating.Split(' ').Contains(node.Id) });
        var grid = new FrequencyGrid(191.3, 12.5);
        var network = new Network(plain.Name, nodes, plain.Spans, slots).WithModes(Modes, grid);
        return new ManualEngine(network, new PlanningOptions { Algorithm = "shortest", Threads = 1 });
    }

    public static SubmitDemand Submit(string id, string ends, string window, double gbps) =>
        ManualEngine.Submit(id, ends, window) with { Lightpaths = null, Gbps = gbps };

    public static SubmitDemand OnSlots(SubmitDemand submit, string route, params int[] slots) =>
        submit with { Route = [.. route.Split(' ')], Wavelengths = [.. slots] };

    /// <summary>The working way that was last announced for a demand.</summary>
    public static string SegmentsOf(ManualEngine engine, string demand) =>
        InWords(LastRoutingOf(engine, demand).Segments);

    public static string BackupOf(ManualEngine engine, string demand) =>
        InWords(LastRoutingOf(engine, demand).Backup!.Segments);

    /// <summary>As in "A-B B-C in 400G at 0, C-D in 100G at 2 4".</summary>
    public static string InWords(ImmutableArray<NamedSegment>? segments) =>
        string.Join(", ", segments!.Value.Select(InWords));

    private static string InWords(NamedSegment segment) =>
        $"{string.Join(' ', segment.Route)} in {segment.Mode} at {string.Join(' ', segment.Carriers)}";

    private static RoutingEvent LastRoutingOf(ManualEngine engine, string demand) =>
        engine.Events.OfType<RoutingEvent>().Last(routing => routing.Demand == demand);
}
