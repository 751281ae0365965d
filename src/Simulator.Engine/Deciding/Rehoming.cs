using Simulator.Planning.Paths;

namespace Simulator.Engine;

/// <summary>Finds routes and backups for bookings that have lost theirs, or are about to. It moves nobody else.</summary>
internal sealed class Rehoming(Draft draft)
{
    private EngineState State => draft.State;

    /// <summary>
    /// Serves the interrupted and unprotected bookings that overlap a window, where there is room: protected ones first, then by set-up.
    /// </summary>
    public void Restore(Window freed)
    {
        var wanting = State.Wanting.Through(freed.End).Select(id => draft[id]).Where(booking => booking.Demand.Window.Overlaps(freed));
        foreach (var booking in wanting.OrderBy(booking => booking.Priority).ToList())
        {
            if (booking.InterruptedSince is not null && AnyCircuit(booking) is { } circuit)
            {
                draft.Reroute(circuit);
                draft.Publish(new DemandRestored(booking.Id));
                draft.Light(booking.Id, Cause.Restoration);
            }
            Protect(booking.Id);
        }
    }

    /// <summary>
    /// A circuit for a booking that holds none. Some service is better than none, so where there is no room on its own terms it goes
    /// without a backup, and then over spans whose maintenance starts only after it does.
    /// </summary>
    public Circuit? AnyCircuit(Booking booking)
    {
        var (rest, admission) = (booking.Rest(draft.Now), draft.Admission());
        return Try(State.Outages) ?? (HasLaterMaintenance(rest) ? Try(OutagesAtStart(rest)) : null);

        Circuit? Try(Outages outages) =>
            Fit(rest, outages) ?? (rest.IsProtected ? Fit(rest with { Protection = Protection.None }, outages) : null);

        Circuit? Fit(Demand asked, Outages outages) => admission.Fit(rest, State.Routes.OptionsFor(asked, outages), like: booking.Circuit);
    }

    /// <summary>Whether it lacks only room, and not a route.</summary>
    public bool HasRoute(Booking booking) =>
        !State.Routes.OptionsFor(booking.Rest(draft.Now) with { Protection = Protection.None }, State.Outages).IsEmpty;

    /// <summary>
    /// Gives a protected booking that has a route a backup if it lacks one, and tells subscribers whether it now has one.
    /// </summary>
    public void Protect(string id)
    {
        if (draft[id] is not { Demand.IsProtected: true, Circuit: { } circuit } booking)
            return;
        var isProtected = circuit.Backup is not null || MoveBackup(booking, State.Outages)
            || (booking is { Lit: null, Demand.Pinned: false } && MoveWhole(booking))
            || (HasLaterMaintenance(booking.Rest(draft.Now)) && MoveBackup(booking, OutagesAtStart(booking.Rest(draft.Now))));
        if (isProtected == booking.IsUnprotected)
            draft.Publish(isProtected ? new DemandProtected(id) : new DemandUnprotected(id));
    }

    /// <summary>
    /// Moves the unlit bookings off spans that will be down in a window. One with nowhere to go stays, and runs until then.
    /// </summary>
    public void Evade(ImmutableArray<int> spanNumbers, Window window)
    {
        var crossing = spanNumbers.SelectMany(spanNumber => State.Occupancy.Crossing(spanNumber, window))
            .Select(circuit => circuit.Demand.Id)
            .Distinct()
            .Select(id => draft[id]);
        foreach (var booking in crossing.Where(booking => booking.Lit is null).OrderBy(booking => booking.Priority).ToList())
        {
            var isWorkingClear = !State.Outages.Cut(booking.Circuit!.Working.Route, booking.Demand.Window);
            if ((isWorkingClear && MoveBackup(booking, State.Outages)) || MoveWhole(booking)
                || (booking.IsUnprotected && MoveWhole(booking, bare: true)))
            {
                Protect(booking.Id);
            }
        }
    }

    /// <summary>Puts an unlit booking on its best option with room, if there is one.</summary>
    public bool MoveWhole(Booking booking, bool bare = false)
    {
        var (rest, old) = (booking.Rest(draft.Now), draft[booking.Id].Circuit);
        var options = State.Routes.OptionsFor(bare ? rest with { Protection = Protection.None } : rest, State.Outages);
        if (options.IsEmpty || draft.Admission(without: old).Fit(rest, options, like: old) is not { } circuit)
            return false;
        draft.Reroute(circuit);
        return true;
    }

    private bool MoveBackup(Booking booking, Outages outages)
    {
        var (rest, circuit) = (booking.Rest(draft.Now), booking.Circuit!);
        var others = circuit.Backup is null ? State.Occupancy : State.Occupancy.Remove(circuit);
        if (others.FitBackup(rest, circuit.Working.Route, State.Routes.BackupsFor(rest, circuit.Working.Route, outages)) is not { } backup)
            return false;
        draft.Reroute(new Circuit(rest, circuit.Working, backup));
        return true;
    }

    private bool HasLaterMaintenance(Demand demand) =>
        State.Conditions.Maintenance.Any(each => each.Start > demand.Window.Start && each.Start < demand.Window.End);

    private Outages OutagesAtStart(Demand demand) => State.Conditions.Outages(draft.Network, begunBy: demand.Window.Start);
}
