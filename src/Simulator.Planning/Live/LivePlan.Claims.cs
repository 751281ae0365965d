using Simulator.Planning.Paths;

namespace Simulator.Planning.Live;

// The channels that are kept for bookings while an outage keeps them from home. They count as any others do.
internal sealed partial class LivePlan
{
    /// <param name="away">The circuit that the booking has meanwhile, if it has one.</param>
    public LivePlan AddClaim(Home home, Circuit? away)
    {
        if (away is not null)
            return With(priced with { Held = Held.Add(home.PartsBeside(Network, away)) });

        var claim = home.Whole;
        var held = Held.Add(claim);
        return With(priced with { Held = home.LitOn is { } wavelengths ? held.Light(claim, wavelengths) : held });
    }

    /// <inheritdoc cref="AddClaim"/>
    public LivePlan RemoveClaim(Home home, Circuit? away) =>
        With(priced with { Held = Held.Remove(away is null ? [home.Whole] : home.PartsBeside(Network, away)) });

    /// <summary>
    /// As much of a home as is still there and free, whatever is down. Null if its working way is not.
    /// </summary>
    public Home? FreePartOf(Home home)
    {
        var (demand, working, backup) = home.Circuit;
        if (!IsSound(demand, working, Outages.None))
            return null;

        var litOn = home.LitOn is { } wavelengths && AdmitsLit(demand, working, wavelengths) ? home.LitOn : null;
        if (litOn is null && !AdmitsWorking(demand, working))
            return null;

        var backupIsFree = backup is not null
            && IsSound(demand, backup, Outages.None)
            && AreDisjoint(working.Route, backup.Route)
            && AdmitsBackup(demand, working.Route, backup);
        return new Home(new Circuit(demand, working, backupIsFree ? backup : null), litOn);
    }

    /// <summary>
    /// The ids of the bookings whose claims lie on the spans of some routes during a window. One may come again.
    /// </summary>
    public IEnumerable<string> ClaimantsOn(IEnumerable<int> spans, Window window) =>
        from span in spans
        from circuit in Held.Crossing(span, window)
        where circuit.Role != CircuitRole.Service
        select circuit.Demand.Id;
}
