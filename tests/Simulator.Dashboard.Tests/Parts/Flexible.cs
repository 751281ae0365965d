namespace Simulator.Dashboard.Tests;

/// <summary>
/// A ring of 96 slots, with two modes. From A to C, the way by B is 1,000 km, and that by D is 1,400. Only the slow
/// mode reaches over the first, and none over the second, where D regenerates.
/// </summary>
internal static class Flexible
{
    public static Network Ring { get; } = Build();

    private static Network Build()
    {
        var ring = Given.Network("A-B:500 B-C:500 A-D:500 D-C:900");
        var nodes = ring.Nodes.Select(node => node with { Regenerates = node.Id == "D" });
        Mode[] modes =
        [
            new("0.4T", Gbps: 400, Slots: 6) { MaxKm = 600, Osnr = 10 },
            new("100G", Gbps: 100, Slots: 3) { MaxKm = 1200, Osnr = 5 },
        ];
        return new Network("ring", nodes, ring.Spans, wavelengths: 96).WithModes(modes, new FrequencyGrid(191.3, 12.5));
    }
}
