using Simulator.Planning.Live;
using Simulator.Planning.Search;

namespace Simulator.Engine;

/// <summary>Answers <c>demand.change</c> and <c>demand.cancel</c>. Each gives null if it was carried out.</summary>
internal sealed class Amendments(Draft draft)
{
    private EngineState State => draft.State;

    public Refusal? Cancel(CancelDemand command)
    {
        Booking[] bookings = State.Bookings.TryGetValue(command.Id, out var single) ? [single] : SeriesOf(command.Id);
        if (bookings.Length == 0)
            return Absent(command.Id);

        foreach (var booking in bookings)
        {
            draft.Publish(new DemandCancelled(booking.Id));
            draft.Darken(booking, Cause.Cancel);
            draft.Free(booking.Demand.Window);
        }

        return null;
    }

    public Refusal? Change(ChangeDemand command)
    {
        if (State.Bookings.TryGetValue(command.Id, out var booking))
            return Change(booking, command);
        if (SeriesOf(command.Id) is [var first, ..])
            return Timing.Invalid($"'{command.Id}' is a series. Change its occurrences one by one, such as '{first.Id}'.");
        return Absent(command.Id);
    }

    private Refusal? Change(Booking booking, ChangeDemand command)
    {
        var old = booking.Demand;
        var now = draft.Now;
        var hasStarted = old.Window.Start <= now;
        if (hasStarted && command.SetUp is { } asked && asked != old.Window.Start)
            return Timing.Invalid($"setUp cannot change: '{old.Id}' started at {old.Window.Start}.");

        var setUp = hasStarted ? old.Window.Start : Instant.Max(command.SetUp ?? old.Window.Start, now);
        var tearDown = Instant.Max(command.TearDown ?? old.Window.End, now);
        if (hasStarted && tearDown == now)
        {
            EndNow(booking);
            return null;
        }

        if (tearDown <= setUp)
            return Timing.Reversed(setUp, tearDown);

        var demand = old with
        {
            Window = new Window(setUp, tearDown),
            Lightpaths = command.Lightpaths ?? old.Lightpaths,
            Protection = command.Protection ?? old.Protection,
        };

        // A span that it avoids may have been removed since it was booked, and that is no fault of the change.
        return Timing.TooFarAhead(tearDown, now)
            ?? DemandRules.Refuse(draft.Network, demand with { Avoid = [] })
            ?? Rebook(booking, demand);
    }

    private void EndNow(Booking booking)
    {
        draft.Publish(Changed(booking, booking.Demand, booking.Circuit) with { TearDown = draft.Now });
        draft.Darken(booking, Cause.Change);
        draft.Free(booking.Demand.Window);
    }

    private Refusal? Rebook(Booking booking, Demand demand)
    {
        var rest = (booking with { Demand = demand }).Rest(draft.Now);
        if (booking.Status == BookingStatus.Interrupted)
        {
            // It holds nothing, so any change fits. But it may not grow into what no repair could ever serve.
            var grows = rest.Lightpaths > booking.Demand.Lightpaths || (rest.IsProtected && !booking.Demand.IsProtected);
            if (grows && draft.Plan.RefuseAlone(rest) is { } hopeless)
                return hopeless;

            Announce(booking, demand, circuit: null);
            return null;
        }

        var (placement, refusal) = Place(booking, rest);
        if (placement is not null)
            Commit(booking, demand, placement);
        return refusal;
    }

    /// <summary>The changed demand as near to its circuit as there is room for, or why there is none.</summary>
    private (Placement? Placement, Refusal? Refusal) Place(Booking booking, Demand rest)
    {
        var circuit = booking.Circuit!;
        var onlyShrinks = circuit.Demand.Window.Covers(rest.Window)
            && rest.Lightpaths == circuit.Demand.Lightpaths
            && rest.Protection == circuit.Demand.Protection;
        if (onlyShrinks)
            return (new Placement(circuit with { Demand = rest }), null);

        var others = draft.Plan.Remove(circuit);
        if (InPlace(others, booking, rest) is { } kept)
            return (new Placement(kept), null);

        var (options, noRoute) = others.CandidatesFor(rest);
        if (noRoute is not null)
            return (null, noRoute);

        var admission = draft.Admission(without: circuit);
        if (admission.Fit(rest, options, like: circuit) is { } moved)
            return (new Placement(moved), null);
        if (admission.MakeRoom(rest, options, State.MayMove, State.Seed) is { } forced)
            return (forced, null);
        return (null, Shortage.Of(others, rest, options, draft.Now).Refusal);
    }

    /// <summary>The changed demand on its working route, with as many wavelengths and as much of its backup as can stay.</summary>
    private Circuit? InPlace(LivePlan others, Booking booking, Demand rest)
    {
        var circuit = booking.Circuit!;
        var had = circuit.Demand.Window;
        if (IsCutInAddedTime(circuit.Working.Route, had, rest.Window))
            return null;
        if (others.FitWorking(rest, like: circuit.Working) is not { } working)
            return null;
        if (!rest.IsProtected)
            return new Circuit(rest, working);

        var routes = others.BackupsFor(rest, working.Route);
        if (circuit.Backup is { } own && !IsCutInAddedTime(own.Route, had, rest.Window))
            routes = routes.Prepend(own.Route);

        var backup = others.FitBackup(rest, working.Route, routes, like: circuit.Backup);
        var mayStayUnprotected = booking.IsUnprotected && rest.Protection == booking.Demand.Protection;
        return backup is not null || mayStayUnprotected ? new Circuit(rest, working, backup) : null;
    }

    /// <summary>A booking may already be bound to run into maintenance. Only the time that a change adds must be clear.</summary>
    private bool IsCutInAddedTime(Route route, Window had, Window wanted)
    {
        var outages = draft.Plan.Outages;
        if (wanted.Start < had.Start && outages.Cut(route, new Window(wanted.Start, Instant.Min(had.Start, wanted.End))))
            return true;
        return wanted.End > had.End && outages.Cut(route, wanted.From(had.End));
    }

    private void Commit(Booking booking, Demand demand, Placement placement)
    {
        foreach (var move in placement.Moves)
            draft.Reroute(move.To);

        var before = booking.Circuit!;
        var after = placement.Circuit;
        Announce(booking, demand, after);
        if (after.Working != before.Working || after.Backup != before.Backup)
            draft.Reroute(after);
        if (booking.IsUnprotected && after.Backup is not null)
            draft.Publish(new DemandProtected(demand.Id));
        if (booking.Status == BookingStatus.Lit && !after.LightsAs(before))
        {
            draft.Darken(booking, Cause.Change);
            draft.Light(demand.Id, Cause.Change);
        }
    }

    private void Announce(Booking booking, Demand demand, Circuit? circuit)
    {
        draft.Publish(Changed(booking, demand, circuit));
        draft.Shadow(draft[demand.Id].Rest(draft.Now), isNew: false);
        draft.Free(booking.Demand.Window);
        draft.Free(demand.Window);
    }

    private DemandChanged Changed(Booking booking, Demand demand, Circuit? circuit) =>
        new DemandChanged(demand.Id) { Tags = booking.Tags }.Stating(demand).Placing(draft.Network, circuit);

    private Booking[] SeriesOf(string id)
    {
        if (!State.DemandIds.Contains(id))
            return [];
        return [.. State.Bookings.Values.Where(booking => booking.Series == id).OrderBy(booking => booking.Number)];
    }

    private Refusal Absent(string id) => State.DemandIds.Contains(id)
        ? new Refusal(Reason.Finished, $"Demand '{id}' has ended, or was cancelled.")
        : new Refusal(Reason.UnknownDemand, $"No demand '{id}' was accepted.");
}
