namespace Simulator.Engine;

/// <summary>
/// Answers <c>demand.change</c>, <c>demand.reroute</c> and <c>demand.cancel</c>: it works out what is asked of which
/// bookings, and <see cref="Rebooking"/> finds them a place. Each gives null if it was carried out.
/// </summary>
internal sealed class Amendments(Draft draft)
{
    private readonly Rebooking rebooking = new(draft);

    private EngineState State => draft.State;

    public Refusal? Cancel(CancelDemand command)
    {
        List<Booking> bookings = Find(command.Id) is { } single ? [single] : SeriesOf(command.Id);
        if (bookings.Count == 0)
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
        if (Timing.TooShort(command.Duration) is { } tooShort)
            return tooShort;
        if (Find(command.Id) is { } booking)
            return Change(booking, command);

        var series = SeriesOf(command.Id);
        if (series.Count == 0)
            return Absent(command.Id);
        if (command.SetUp is not null || command.TearDown is not null)
        {
            var advice = $"Give it a duration, or change one occurrence, such as '{series[0].Id}'.";
            return Refusal.Invalid($"'{command.Id}' is a series, which has no one setUp or tearDown. {advice}");
        }

        var lightpaths = SeriesSize.LightpathsAsked(draft.Network, command.Gbps, command.Lightpaths);
        if (SeriesSize.Fault(series.Count, lightpaths, command.Tags) is { } tooLarge)
            return tooLarge;

        // The draft takes back the occurrences that were changed before one that is refused.
        foreach (var id in series.Select(occurrence => occurrence.Id))
        {
            if (Change(draft[id], command) is { } refusal)
                return refusal with { Message = $"'{id}': {refusal.Message}" };
        }

        return null;
    }

    public Refusal? Reroute(RerouteDemand command)
    {
        if (Find(command.Id) is { } booking)
        {
            // An operator who moves it by hand may know that the equipment has been mended.
            if (!booking.Demand.FailedChannels.IsEmpty)
                draft.Note(new FailedChannelsForgotten(booking.Id));
            return new Rerouting(draft).Reroute(draft[booking.Id], command);
        }

        if (SeriesOf(command.Id) is not [var first, ..])
            return Absent(command.Id);
        return Refusal.Invalid($"'{command.Id}' is a series. Move its occurrences one by one, such as '{first.Id}'.");
    }

    /// <summary>What a booking asks for after a change, in the window that it has.</summary>
    private Demand WithTerms(Demand old, ChangeDemand command)
    {
        // Stated wavelengths belong to the stated route, and go when it does.
        var terms = old.Terms.ChangedBy(command.Terms);
        if (command.Route is { IsEmpty: true } && command.Wavelengths is null)
            terms = terms with { Wavelengths = null };

        // New lightpaths are a new size, from which the rate follows.
        if (command is { Lightpaths: not null, Gbps: null })
            terms = terms with { Gbps = null };

        return draft.Network.Sized(old with
        {
            Lightpaths = command.Lightpaths ?? old.Lightpaths,
            Protection = command.Protection ?? old.Protection,
            Terms = terms,
        });
    }

    private Refusal? Change(Booking booking, ChangeDemand command)
    {
        var old = booking.Demand.Service;
        var now = draft.Now;
        var heldFrom = booking.Demand.Window.Start;
        var hasStarted = heldFrom <= now;
        if (hasStarted && command.SetUp is { } asked && asked != old.Start)
            return Refusal.Invalid($"setUp cannot change: '{booking.Id}' started at {heldFrom}.");

        var demand = WithTerms(booking.Demand, command);
        if (TermsFault(booking, demand, command) is { } fault)
            return fault;
        if (command.Duration is { } duration && !hasStarted && booking.Series is null)
            return Slide(booking, demand, duration, command);

        var setUp = hasStarted ? old.Start : Instant.Max(command.SetUp ?? old.Start, now);
        if (command.Duration > command.TearDown - setUp)
            return Timing.DurationTooLong;

        var askedEnd = (setUp + command.Duration) ?? command.TearDown ?? old.End;
        var tearDown = Instant.Max(askedEnd, now);
        if (hasStarted && tearDown == now)
        {
            EndNow(booking);
            return null;
        }

        if (tearDown <= setUp)
            return Timing.Reversed(setUp, tearDown);

        // To name a time and no duration fixes the window.
        if (booking.Leeway is not null && (command.SetUp ?? command.TearDown) is not null)
            draft.Note(new LeewayGiven(booking.Id, From: null, To: null));
        var changed = hasStarted
            ? demand with { Window = new Window(heldFrom, tearDown) }
            : draft.Serving(demand, new Window(setUp, tearDown));
        if (Timing.TooFarAhead(tearDown, now) is { } tooFar)
            return tooFar;
        return rebooking.Rebook(draft[booking.Id], changed, command.Tags ?? booking.Tags);
    }

    /// <summary>With a duration, the times bound when it may run. It keeps its start if it can.</summary>
    private Refusal? Slide(Booking booking, Demand demand, TimeSpan duration, ChangeDemand command)
    {
        var old = booking.Demand.Service;
        var from = Instant.Max(command.SetUp ?? booking.Leeway?.Start ?? old.Start, draft.Now);
        var to = command.TearDown ?? booking.Leeway?.End ?? Instant.Max(old.End, from + duration);
        if (to <= from)
            return Timing.Reversed(from, to);
        if (duration > to - from)
            return Timing.DurationTooLong;
        if (Timing.TooFarAhead(to, draft.Now) is { } tooFar)
            return tooFar;

        draft.Note(new LeewayGiven(booking.Id, from, to));
        var leeway = new Window(from, to);
        var start = leeway.Covers(new Window(old.Start, old.Start + duration)) ? old.Start : from;
        var wanted = draft.Serving(demand, new Window(start, start + duration));
        var tags = command.Tags ?? booking.Tags;
        if (draft.Try(() => rebooking.Rebook(draft[booking.Id], wanted, tags)) is not { } refusal)
            return null;

        // A pinned booking never moves for its own change, so it slides only along the route that it has.
        var pinnedTo = demand.Pinned && demand.Route.IsEmpty ? booking.Circuit?.Working.Route : null;
        var asked = pinnedTo is null ? wanted : Rebooking.HeldTo(wanted, draft.Network, pinnedTo);
        if (new Sliding(draft).Place(asked, leeway, State.PlanWithout(booking)) is not { } placement)
            return refusal;

        var slid = draft.Serving(demand, placement.Circuit.Demand.Service);
        var circuit = placement.Circuit with { Demand = slid };
        draft.Change(draft[booking.Id], slid, placement with { Circuit = circuit }, tags);
        return null;
    }

    /// <summary>
    /// What it avoids or states may have been removed or reserved since it was booked. That is no fault of a change.
    /// </summary>
    private Refusal? TermsFault(Booking booking, Demand demand, ChangeDemand command)
    {
        var judged = command.Avoid is null ? DemandRules.AvoidingOnlyKnown(draft.Network, demand) : demand;
        var keepsSize = command is { Lightpaths: null, Gbps: null, Mode: null };
        if (keepsSize && command is { Route: null, Wavelengths: null, Via: null, Avoid: null, Protection: null })
            judged = judged with { Route = [], Wavelengths = [] };
        else if (StatesItsOwnCarriers(booking, demand))
            judged = judged with { Wavelengths = [] };

        return Submissions.RateFault(draft.Network, command.Gbps, command.Lightpaths)
            ?? KeptModes.Refuse(draft.Network, WayOf(booking), judged, State.Options)
            ?? Submissions.PartnerFault(draft, command.Id, command.DiverseFrom ?? []);
    }

    /// <summary>They need not be those of the modes that a new demand would get.</summary>
    private bool StatesItsOwnCarriers(Booking booking, Demand demand) =>
        WayOf(booking) is { } own
        && demand.Route.SequenceEqual(draft.Network.SpanIds(own.Route))
        && KeptModes.Suit(draft.Network, own, booking.Demand, demand);

    private static Way? WayOf(Booking booking) => (booking.Circuit ?? booking.Claim?.Circuit)?.Working;

    private void EndNow(Booking booking)
    {
        var changed = new DemandChanged(booking.Id) { Tags = booking.Tags }.Stating(booking.Demand);
        var ended = changed with { SetUp = Instant.Min(changed.SetUp, draft.Now), TearDown = draft.Now };
        draft.Publish(ended.Placing(draft.Network, booking.Circuit));
        draft.Darken(booking, Cause.Change);
        draft.Free(booking.Demand.Window);
    }

    private Booking? Find(string id) =>
        State.Bookings.TryGetValue(id, out var booking) && MayTouch(booking) ? booking : null;

    private bool MayTouch(Booking booking) => draft.Customer is null || booking.Owner == draft.Customer;

    private List<Booking> SeriesOf(string id) =>
        [.. State.Series[id].Select(each => draft[each]).Where(MayTouch).OrderBy(booking => booking.Number)];

    private Refusal Absent(string id) => State.DemandIds.Contains(id, draft.Customer)
        ? new Refusal(Reason.Finished, $"Demand '{id}' has ended, or was cancelled.")
        : new Refusal(Reason.UnknownDemand, $"No demand '{id}' was accepted.");
}
