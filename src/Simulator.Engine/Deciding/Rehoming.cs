using Simulator.Planning.Live;
using Simulator.Planning.Paths;

namespace Simulator.Engine;

/// <summary>Finds routes and backups for bookings that have lost theirs, or are about to. It moves nobody else.</summary>
internal sealed class Rehoming(Draft draft)
{
    private EngineState State => draft.State;

    private LivePlan Plan => draft.Plan;

    /// <summary>Serves the interrupted and unprotected bookings that overlap a window, where there is room.</summary>
    public void Restore(Window freed)
    {
        var overlapping = State.Wanting.Through(freed.End).Where(id => draft[id].Demand.Window.Overlaps(freed));
        foreach (var booking in State.ByUrgency(overlapping))
        {
            if (booking.Status == BookingStatus.Interrupted && AnyCircuit(booking) is { } circuit)
            {
                draft.Reroute(circuit);
                draft.Publish(new DemandRestored(booking.Id));
                draft.Light(booking.Id, Cause.Restoration);
            }

            Protect(booking.Id);
        }
    }

    /// <summary>
    /// A circuit for a booking that holds none. Some service is better than none, so where there is no room on its own
    /// terms it goes without a backup, and then over spans whose maintenance starts only after it does.
    /// </summary>
    public Circuit? AnyCircuit(Booking booking)
    {
        var rest = booking.Rest(draft.Now);
        var admission = draft.Admission();
        return Around(Plan.Outages) ?? (HasLaterMaintenance(rest) ? Around(OutagesAtStart(rest)) : null);

        Circuit? Around(Outages outages) =>
            OnOptionsOf(rest, outages) ?? (rest.IsProtected ? OnOptionsOf(Unprotected(rest), outages) : null);

        Circuit? OnOptionsOf(Demand asked, Outages outages) =>
            admission.Fit(rest, Plan.OptionsFor(asked, outages), like: booking.Circuit);
    }

    /// <summary>Whether it lacks only room, and not a route.</summary>
    public bool HasRoute(Booking booking) => !Plan.OptionsFor(Unprotected(booking.Rest(draft.Now))).IsEmpty;

    /// <summary>Seeks a backup for a protected booking that has a route and none, and tells subscribers of any change.</summary>
    public void Protect(string id)
    {
        if (draft[id] is not { Demand.IsProtected: true, Circuit: { } circuit } booking)
            return;

        var hasBackup = circuit.Backup is not null || TryAddBackup(booking);
        if (hasBackup && booking.IsUnprotected)
            draft.Publish(new DemandProtected(id));
        else if (!hasBackup && !booking.IsUnprotected)
            draft.Publish(new DemandUnprotected(id));
    }

    /// <summary>Moves the unlit bookings off spans that will be down. One with nowhere to go stays, and runs until then.</summary>
    public void Evade(ImmutableArray<int> spans, Window window)
    {
        foreach (var booking in State.Crossing(spans, window).FindAll(booking => booking.Status != BookingStatus.Lit))
        {
            if (TryEvade(booking))
                Protect(booking.Id);
        }
    }

    /// <summary>Puts an unlit booking on its best option with room, if there is one.</summary>
    public bool TryMove(Booking booking, bool withoutBackup = false)
    {
        var rest = booking.Rest(draft.Now);
        var options = Plan.OptionsFor(withoutBackup ? Unprotected(rest) : rest);
        if (options.IsEmpty)
            return false;

        var old = draft[booking.Id].Circuit;
        if (draft.Admission(without: old).Fit(rest, options, like: old) is not { } circuit)
            return false;

        draft.Reroute(circuit);
        return true;
    }

    private static Demand Unprotected(Demand demand) => demand with { Protection = Protection.None };

    /// <summary>Beside its route, or else on another, or else over spans whose maintenance starts only after it does.</summary>
    private bool TryAddBackup(Booking booking)
    {
        if (TryMoveBackup(booking, Plan.Outages))
            return true;

        var mayLeaveItsRoute = booking.Status != BookingStatus.Lit && !booking.Demand.Pinned;
        if (mayLeaveItsRoute && TryMove(booking))
            return true;

        var rest = booking.Rest(draft.Now);
        return HasLaterMaintenance(rest) && TryMoveBackup(booking, OutagesAtStart(rest));
    }

    private bool TryEvade(Booking booking)
    {
        var isWorkingClear = !Plan.Outages.Cut(booking.Circuit!.Working.Route, booking.Demand.Window);
        if (isWorkingClear && TryMoveBackup(booking, Plan.Outages))
            return true;
        if (TryMove(booking))
            return true;
        return booking.IsUnprotected && TryMove(booking, withoutBackup: true);
    }

    private bool TryMoveBackup(Booking booking, Outages outages)
    {
        var rest = booking.Rest(draft.Now);
        var circuit = booking.Circuit!;
        var working = circuit.Working.Route;
        var others = circuit.Backup is null ? Plan : Plan.Remove(circuit);
        if (others.FitBackup(rest, working, others.BackupsFor(rest, working, outages)) is not { } backup)
            return false;

        draft.Reroute(new Circuit(rest, circuit.Working, backup));
        return true;
    }

    private bool HasLaterMaintenance(Demand demand) =>
        State.Conditions.Maintenance.Any(each => each.Start > demand.Window.Start && each.Start < demand.Window.End);

    private Outages OutagesAtStart(Demand demand) => State.Conditions.Outages(draft.Network, begunBy: demand.Window.Start);
}
