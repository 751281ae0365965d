using Simulator.Planning.Costs;
using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Live;

// What the plan costs and holds, for those who show it. Each cost covers the past as well as the bookings.
internal sealed partial class LivePlan
{
    /// <inheritdoc cref="CostModel.ValueOf"/>
    public double Value => priced.Value;

    /// <summary>What <see cref="Value"/> counts.</summary>
    public Objective Measure => Costs.Measure;

    /// <summary>Whether a booking has its channels from the start. With conversion it has only their number.</summary>
    public bool NamesChannels => Held.Model.IsContinuous;

    /// <inheritdoc cref="CostModel.Itemise"/>
    public Cost Cost => Costs.Itemise(Held);

    /// <summary>Null unless ports are priced.</summary>
    public NodePorts[]? PortsAtNodes => (Costs as PortCosts)?.PortsAtNodes(Held);

    /// <summary>What the past alone has cost, up to an instant before which nothing more is due.</summary>
    public Cost CostPaidBefore(Instant instant)
    {
        var (nothing, paid) = priced.PayForPortsBefore(instant).Past();
        return paid.Itemise(nothing);
    }

    /// <inheritdoc cref="Paths.RouteFinder.StretchOf"/>
    public double StretchOf(Route route) => routes.StretchOf(route);

    public int WorkingLoadOn(Link link, Instant instant) => Held[link].WorkingLoad.PeakIn(Window.At(instant));

    /// <summary>The peak of working routes and backups together, under the worst single failure.</summary>
    public int LoadOn(Link link, Window window) =>
        LoadSweep.WorstCase(Held[link].Working, Held[link].Backups, window, scenarios: default).Load;

    /// <summary>The channels that backups keep from working routes. Those that they share count once.</summary>
    public int SpareOn(Link link, Instant instant)
    {
        var backups = Held[link].Backups;
        if (backups.IsEmpty)
            return 0;
        if (!NamesChannels)
            return LoadSweep.WorstCase(HoldList.Empty, backups, Window.At(instant), scenarios: default).Load;

        var channels = new HashSet<int>();
        foreach (ref readonly var hold in backups.Overlapping(Window.At(instant)))
            channels.UnionWith(hold.Wavelengths);
        return channels.Count;
    }

    /// <summary>What is held on a link during a window: working routes first, and then backups.</summary>
    public List<LinkUse> UsesOf(Link link, Window window) => Held[link].During(window).ConvertAll(
        hold => new LinkUse(hold.Circuit.Demand.Id, hold.Window, hold.Width, hold.Wavelengths, hold.IsBackup)
        {
            IsShared = hold.IsSharedBackup,
            IsClaim = hold.Circuit.Role != CircuitRole.Service,
            Segment = (hold.IsBackup ? hold.Circuit.Backup! : hold.Circuit.Working).SegmentOn(link),
        });

    /// <inheritdoc cref="Occupancy.Crossing"/>
    /// <remarks>Claims are left out.</remarks>
    public IEnumerable<Circuit> Crossing(int span, Window window) =>
        Held.Crossing(span, window).Where(circuit => circuit.Role == CircuitRole.Service);
}
