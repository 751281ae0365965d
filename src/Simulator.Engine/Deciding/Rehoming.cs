using Simulator.Planning.Live;
using Simulator.Planning.Paths;

namespace Simulator.Engine;

/// <summary>
/// Finds routes and backups for bookings that have lost theirs, or are about to. It moves nobody else.
/// </summary>
internal sealed class Rehoming(Draft draft)
{
    private EngineState State => draft.State;

    private LivePlan Plan => draft.Plan;

    /// <summary>
    /// A circuit for the rest of a booking's window. Some service is better than none, so where there is no room on its
    /// own terms it goes without a backup.
    /// </summary>
    /// <param name="others">The plan without the booking's own channels.</param>
    public Circuit? AnyCircuit(Booking booking, LivePlan others)
    {
        var rest = booking.Rest(draft.Now);
        var admission = draft.Admission(others);
        return OnOptionsOf(rest) ?? (rest.IsProtected ? OnOptionsOf(Unprotected(rest)) : null);

        Circuit? OnOptionsOf(Demand asked) =>
            admission.Fit(rest, State.OptionsFor(asked), like: booking.Circuit ?? booking.Home?.Circuit);
    }

    /// <summary>Whether it lacks only room, and not a route.</summary>
    public bool HasRoute(Booking booking) => !State.OptionsFor(Unprotected(booking.Rest(draft.Now))).IsEmpty;

    /// <summary>
    /// Seeks a backup for a protected booking that has a route and none, and tells subscribers of any change.
    /// </summary>
    public void Protect(string id)
    {
        if (draft[id] is not { Demand.IsProtected: true, Circuit: { } circuit } booking)
            return;

        if (circuit.Backup is null)
            SeekBackup(booking);

        var hasBackup = draft[id].Circuit!.Backup is not null;
        if (hasBackup && booking.IsUnprotected)
            draft.Publish(new DemandProtected(id));
        else if (!hasBackup && !booking.IsUnprotected)
            draft.Publish(new DemandUnprotected(id));
    }

    /// <summary>
    /// Moves the unlit bookings off spans that will be down. One with nowhere to go stays, and runs until then.
    /// </summary>
    public void Evade(ImmutableArray<int> spans, Window window)
    {
        var unlit = State.Crossing(spans, window).Where(booking => booking.Status != BookingStatus.Lit);
        foreach (var id in unlit.Select(booking => booking.Id))
        {
            if (TryEvade(draft[id]))
                Protect(id);
        }
    }

    /// <summary>
    /// Moves the lit circuits, and their backups, that have somewhere to go off the spans of a maintenance.
    /// </summary>
    public void Drain(Maintenance maintenance)
    {
        var crossing = State.Crossing([.. maintenance.SpanNumbers(draft.Network)], maintenance.Window);
        foreach (var booking in crossing.Where(booking => booking.Status == BookingStatus.Lit))
        {
            var hasMoved = IsWorkingClear(booking)
                ? TryMoveBackup(booking, Plan.Outages)
                : TryDrain(booking, maintenance);
            if (hasMoved)
                Protect(booking.Id);
        }
    }

    /// <summary>
    /// Puts an unlit booking that an outage drives away on its best option with room, if there is one.
    /// </summary>
    public bool TryMove(Booking booking, bool withoutBackup = false)
    {
        var rest = booking.Rest(draft.Now);
        var options = State.OptionsFor(withoutBackup ? Unprotected(rest) : rest);
        if (options.IsEmpty)
            return false;

        var current = draft[booking.Id];
        if (draft.Admission(State.PlanWithout(current)).Fit(rest, options, like: current.Circuit) is not { } circuit)
            return false;

        draft.RerouteForOutage(circuit);
        return true;
    }

    public Outages OutagesAtStart(Demand demand) => Plan.Outages.BegunBy(demand.Window.Start);

    private static Demand Unprotected(Demand demand) => demand with { Protection = Protection.None };

    /// <summary>
    /// Beside its route, or else on another, or else over spans whose maintenance starts only after it does.
    /// </summary>
    private void SeekBackup(Booking booking)
    {
        if (TryMoveBackup(booking, Plan.Outages))
            return;

        // One that reverts would only be sent home again.
        var mayLeaveItsRoute = booking.Status != BookingStatus.Lit && !booking.Demand.Pinned && !booking.Demand.Revert;
        if (mayLeaveItsRoute && TryMove(booking))
            return;

        var rest = booking.Rest(draft.Now);
        if (HasLaterMaintenance(rest))
            TryMoveBackup(booking, OutagesAtStart(rest));
    }

    private bool TryEvade(Booking booking)
    {
        var isWorkingClear = IsWorkingClear(booking);
        if (isWorkingClear && TryMoveBackup(booking, Plan.Outages))
            return true;
        if (TryMove(booking))
            return true;
        if (booking.IsUnprotected && TryMove(booking, withoutBackup: true))
            return true;
        return !isWorkingClear && new Sliding(draft).TrySlide(booking);
    }

    /// <summary>It borrows a route if it must, and that route is still free when the work starts.</summary>
    private bool TryDrain(Booking booking, Maintenance maintenance) => draft.Succeeds(() =>
    {
        var others = State.PlanWithout(booking);
        var circuit = AnyCircuit(booking, others)
            ?? new Vacancy(others, State.OptionsToBorrow).Longest(booking.Rest(draft.Now), like: null);
        if (circuit is null || circuit.Demand.Window.End <= maintenance.Start)
            return false;

        draft.RerouteForOutage(circuit);
        draft.Relight(booking, Cause.Maintenance);
        return draft[booking.Id].Status == BookingStatus.Lit;
    });

    private bool TryMoveBackup(Booking booking, Outages outages)
    {
        var rest = booking.Rest(draft.Now, booking.Until);
        var circuit = booking.Circuit!;
        var working = circuit.Working.Route;
        var others = circuit.Backup is null ? Plan : Plan.Remove(circuit);
        if (others.FitBackup(rest, working, others.BackupsFor(rest, working, outages)) is not { } backup)
            return false;

        draft.Reroute(new Circuit(rest, circuit.Working, backup));
        return true;
    }

    private bool IsWorkingClear(Booking booking) =>
        !Plan.Outages.Cut(booking.Circuit!.Working.Route, booking.Rest(draft.Now, booking.Until).Window);

    private bool HasLaterMaintenance(Demand demand) =>
        State.Conditions.Maintenance.NextStartAfter(demand.Window.Start) < demand.Window.End;
}
