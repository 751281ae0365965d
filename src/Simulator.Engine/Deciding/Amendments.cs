using Simulator.Planning.Core;
using Simulator.Planning.Live;
using Simulator.Planning.Paths;
using Simulator.Planning.Search;
using Simulator.Planning.Spectrum;

namespace Simulator.Engine;

/// <summary>Answers <c>demand.change</c> and <c>demand.cancel</c>.</summary>
internal sealed class Amendments(Draft draft)
{
    private EngineState State => draft.State;

    public void Cancel(CancelDemand command)
    {
        Booking[] bookings = State.Bookings.TryGetValue(command.Id, out var single) ? [single] : SeriesOf(command.Id);
        if (bookings.Length == 0)
            RefuseAbsent(command);
        foreach (var booking in bookings)
        {
            draft.Publish(new DemandCancelled(booking.Id));
            draft.Darken(booking, Cause.Cancel);
            draft.Free(booking.Demand.Window);
        }
    }

    public void Change(ChangeDemand command)
    {
        if (!State.Bookings.TryGetValue(command.Id, out var booking))
        {
            if (SeriesOf(command.Id) is [var first, ..])
            {
                draft.Refuse(
                    command, Reason.Invalid, $"'{command.Id}' is a series. Change its occurrences one by one, such as '{first.Id}'.");
            }
            else
            {
                RefuseAbsent(command);
            }
        }
        else if (Change(booking, command) is { } refusal)
        {
            draft.Refuse(command, refusal.Reason, refusal.Message);
        }
    }

    private Refusal? Change(Booking booking, ChangeDemand command)
    {
        var (old, now) = (booking.Demand, draft.Now);
        var hasStarted = old.Window.Start <= now;
        if (hasStarted && command.SetUp is { } other && other != old.Window.Start)
            return new(Reason.Invalid, $"setUp cannot change: '{old.Id}' started at {old.Window.Start}.");

        var setUp = hasStarted ? old.Window.Start : Instant.Max(command.SetUp ?? old.Window.Start, now);
        var tearDown = Instant.Max(command.TearDown ?? old.Window.End, now);
        if (hasStarted && tearDown == now)
        {
            draft.Publish(Changed(booking, old, booking.Circuit) with { TearDown = now });
            draft.Darken(booking, Cause.Change);
            draft.Free(old.Window);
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
        return Timing.TooFarAhead(tearDown, now) ?? DemandRules.Refuse(draft.Network, demand with { Avoid = [] })
            ?? Rebook(booking, demand);
    }

    private Refusal? Rebook(Booking booking, Demand demand)
    {
        var rest = (booking with { Demand = demand }).Rest(draft.Now);
        if (booking.Circuit is not { } circuit)
            return Hopeless(booking.Demand, rest) ?? Commit(booking, demand, null);
        if (circuit.Demand.Window.Covers(rest.Window)
            && (rest.Lightpaths, rest.Protection) == (circuit.Demand.Lightpaths, circuit.Demand.Protection))
        {
            return Commit(booking, demand, new Placement(circuit with { Demand = rest }, []));
        }

        var others = State.Occupancy.Remove(circuit);
        if (InPlace(others, booking, circuit, rest) is { } kept)
            return Commit(booking, demand, new Placement(kept, []));

        var (options, refusal) = State.Routes.For(rest, State.Outages);
        if (refusal is not null)
            return refusal;
        var admission = draft.Admission(without: circuit);
        var placement = admission.Fit(rest, options, like: circuit) is { } moved
            ? new Placement(moved, [])
            : admission.MakeRoom(rest, options, State.MayMove, draft.Seed);
        return placement is null
            ? Shortage.Explain(new Vacancy(others, State.Routes, State.Outages), rest, options, draft.Now).Refusal
            : Commit(booking, demand, placement);
    }

    /// <summary>
    /// An interrupted booking holds nothing, so any change fits. But it may not grow into what no repair could ever serve.
    /// </summary>
    private Refusal? Hopeless(Demand old, Demand changed)
    {
        if (changed.Lightpaths <= old.Lightpaths && (old.IsProtected || !changed.IsProtected))
            return null;
        var (options, refusal) = State.Routes.For(changed, Outages.None);
        return refusal ?? (Occupancy.Empty(draft.Network, State.Options).FitFirst(changed, options) is null
            ? Problem.NoCapacity(changed).Refusal
            : null);
    }

    /// <summary>
    /// The changed demand on the working route that it has, with as many of its wavelengths and as much of its backup as can stay.
    /// </summary>
    private Circuit? InPlace(Occupancy others, Booking booking, Circuit circuit, Demand rest)
    {
        if (!StaysUsable(circuit.Working.Route)
            || others.Fit(new Claim(rest, circuit.Working.Route), like: circuit.Working) is not { } working)
        {
            return null;
        }
        if (!rest.IsProtected)
            return new Circuit(rest, working);

        IEnumerable<Route> own = circuit.Backup is { } old && StaysUsable(old.Route) ? [old.Route] : [];
        var backup = others.FitBackup(
            rest, working.Route, own.Concat(State.Routes.BackupsFor(rest, working.Route, State.Outages)), like: circuit.Backup);
        var mayStayBare = booking.IsUnprotected && rest.Protection == booking.Demand.Protection;
        return backup is not null || mayStayBare ? new Circuit(rest, working, backup) : null;

        // A booking may already be bound to run into maintenance. Only the time that the change adds must be clear.
        bool StaysUsable(Route route)
        {
            var (had, wants) = (circuit.Demand.Window, rest.Window);
            return !(wants.Start < had.Start && State.Outages.Cut(route, new Window(wants.Start, Instant.Min(had.Start, wants.End))))
                && !(wants.End > had.End && State.Outages.Cut(route, wants.From(had.End)));
        }
    }

    private Refusal? Commit(Booking booking, Demand demand, Placement? placement)
    {
        var (before, after) = (booking.Circuit, placement?.Circuit);
        foreach (var move in placement?.Moves ?? [])
            draft.Reroute(move.To);
        draft.Publish(Changed(booking, demand, after));
        Submissions.Shadow(draft, draft[demand.Id].Rest(draft.Now), isNew: false);
        draft.Free(booking.Demand.Window);
        draft.Free(demand.Window);
        if (before is null || after is null)
            return null;

        if (after.Working != before.Working || after.Backup != before.Backup)
            draft.Reroute(after);
        if (booking.IsUnprotected && after.Backup is not null)
            draft.Publish(new DemandProtected(demand.Id));
        if (booking.Lit is not null && !after.LightsAs(before))
        {
            draft.Darken(booking, Cause.Change);
            draft.Light(demand.Id, Cause.Change);
        }
        return null;
    }

    private DemandChanged Changed(Booking booking, Demand demand, Circuit? circuit) =>
        new DemandChanged(demand.Id) { Tags = booking.Tags }.Stating(demand).Placing(draft.Network, circuit);

    private Booking[] SeriesOf(string id) =>
        State.DemandIds.Contains(id)
            ? [.. State.Bookings.Values.Where(booking => booking.Series == id).OrderBy(booking => booking.Number)]
            : [];

    private void RefuseAbsent(TargetedCommand command)
    {
        if (State.DemandIds.Contains(command.Id))
            draft.Refuse(command, Reason.Finished, $"Demand '{command.Id}' has ended, or was cancelled.");
        else
            draft.Refuse(command, Reason.UnknownDemand, $"No demand '{command.Id}' was accepted.");
    }
}
