using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Live;

/// <summary>The daemon's channels, for those who show them.</summary>
internal sealed class LivePlan(Occupancy occupancy)
{
    /// <summary>The ports at each node. Null unless the objective is <c>ports</c>.</summary>
    public NodePorts[]? PortsAtNodes => occupancy.PortsAtNodes;

    /// <summary>The highest load that a link has had or is booked for, backups included.</summary>
    public int PeakOn(Link link) => occupancy[link].Busiest;

    public int WorkingLoadOn(Link link, Instant instant) => occupancy[link].Load.PeakIn(Window.At(instant));

    /// <summary>What is held on a link during a window: working routes first, and then backups.</summary>
    public List<LinkUse> UsesOf(Link link, Window window)
    {
        var uses = new List<LinkUse>();
        foreach (var holds in new[] { occupancy[link].Working, occupancy[link].Backups })
        {
            foreach (ref readonly var hold in holds.Overlapping(window))
                uses.Add(new LinkUse(hold.Circuit.Demand.Id, hold.Window, hold.Lightpaths, hold.Wavelengths, hold.IsBackup));
        }
        return uses;
    }
}
