namespace Simulator.Daemon;

/// <summary>
/// What was due to be lit while nobody could be told, as when no daemon ran.
/// The events that follow have the times at which they were due, so they do not show it.
/// </summary>
/// <param name="until">When the events are decided at last.</param>
internal sealed class MissedHours(Instant until)
{
    /// <summary>
    /// By demand, the circuits that came up in this stretch and are still up, and from when each was due.
    /// </summary>
    private readonly Dictionary<string, (Instant From, int Lightpaths)> open = [];

    private readonly HashSet<string> demands = [];
    private double ended;

    public int Demands => demands.Count;

    public double LightpathHours => ended + open.Values.Sum(circuit => HoursOf(circuit, until));

    public void Take(Decision decision)
    {
        foreach (var @event in decision.Events)
        {
            if (@event is CircuitUp up && decision.State.Bookings.TryGetValue(up.Demand, out var booking))
                Open(up, booking.Demand);
            else if (@event is CircuitDown down)
                Close(down.Demand, down.Time);
            else if (@event is DemandChanged { Gbps: not null } changed)
                Resize(changed);
        }
    }

    private static double HoursOf((Instant From, int Lightpaths) circuit, Instant end) =>
        circuit.Lightpaths * Math.Max(0, (end - circuit.From).TotalHours);

    private void Open(CircuitUp up, Demand demand)
    {
        var from = Instant.Max(up.Time, demand.Service.Start);
        if (from >= until)
            return;
        open[demand.Id] = (from, demand.Lightpaths);
        demands.Add(demand.Id);
    }

    /// <summary>A change of rate may leave a circuit up.</summary>
    private void Resize(DemandChanged changed)
    {
        if (!open.TryGetValue(changed.Demand, out var circuit))
            return;

        Close(changed.Demand, changed.Time);
        open[changed.Demand] = (Instant.Max(circuit.From, changed.Time), changed.Lightpaths);
    }

    /// <summary>A circuit that was up before this stretch has missed nothing: its equipment kept it lit.</summary>
    private void Close(string demand, Instant time)
    {
        if (open.Remove(demand, out var circuit))
            ended += HoursOf(circuit, time);
    }
}
