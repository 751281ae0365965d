using Simulator.Planning.Search;

namespace Simulator.Engine;

/// <summary>
/// Answers <c>demand.submit</c>. A demand is accepted or rejected, and only one whose id is taken is refused as a
/// command.
/// </summary>
internal sealed class Submissions(Draft draft, ServedPlan served)
{
    /// <summary>
    /// An occurrence's id is that of its series, and 21 characters such as <c>@2030-01-07T08:00:00Z</c>.
    /// </summary>
    private const int LongestSeriesId = Limits.IdLength - 21;

    /// <summary>
    /// Few enough that a slice takes some milliseconds. What falls due meanwhile goes between two slices.
    /// </summary>
    private const int OccurrencesInSlice = 8;

    /// <summary>
    /// Once this many occurrences have found no room, the others move nobody and seek no later start.
    /// </summary>
    private const int MostShortagesWorkedOn = 10;

    private int shortages;

    private EngineState State => draft.State;

    public Refusal? Submit(SubmitDemand asked)
    {
        if (UnnamedRows.Duplicate(State, asked, OwnerOf(asked)) is { } bookedBefore)
            return bookedBefore;
        var command = UnnamedRows.Named(State, asked);
        if (Duplicate(command.Id) is { } duplicate)
            return duplicate;

        var demand = DemandOf(command);
        var fault = Timing.Malformed(command, draft.Now)
            ?? RateFault(draft.Network, command.Gbps, command.Lightpaths)
            ?? Planner.Refuse(draft.Network, demand, State.Options)
            ?? PartnerFault(draft, demand.Id, demand.DiverseFrom)
            ?? Timing.Past(command, draft.Now);
        if (fault is not null)
            Reject(demand, fault, command);
        else if (command.Repeat is { } repeat)
            BookSeries(command, demand, repeat);
        else
            BookOne(command, demand);
        UnnamedRows.NoteIfBooked(draft, command, OwnerOf(command));
        return null;
    }

    /// <summary>A submission with a usable id is answered as a demand, however malformed the rest is.</summary>
    public Refusal? Submit(InvalidCommand command, string id)
    {
        if (Duplicate(id) is { } duplicate)
            return duplicate;

        var owner = command.Owner ?? draft.Sender?.Name;
        draft.Publish(new DemandRejected(id, Reason.Invalid, command.Fault) { Tags = command.Tags, Owner = owner });
        return null;
    }

    /// <summary>Answers the next slice of the unfinished series.</summary>
    public void ContinueSeries()
    {
        var (unfinished, starts, progress) = State.UnfinishedSeries!;
        var command = (SubmitDemand)unfinished;
        var demand = DemandOf(command);
        var answered = Math.Min(starts.Length, progress.Answered + OccurrencesInSlice);
        shortages = progress.Shortages;

        var booked = ImmutableArray.CreateBuilder<string>();
        foreach (var start in starts[progress.Answered..answered])
        {
            var id = Recurrence.IdOf(demand.Id, start);
            var isAccepted = BookOccurrence(command, demand with { Id = id }, start);
            if (isAccepted)
                booked.Add(id);
        }

        if (booked.Count > 0)
            draft.Note(new SeriesBooked(demand.Id, booked.DrainToImmutable()));
        UnnamedRows.NoteIfBooked(draft, command, OwnerOf(command));
        if (progress.MadeRoom)
            draft.Free(Window.Always);
        draft.Note(new SeriesContinued(new SeriesProgress(answered, shortages, MadeRoom: draft.Freed is not null)));
    }

    /// <summary>A table's row gives both, so that it suits either kind of network.</summary>
    public static Refusal? RateFault(Network network, double? gbps, int? lightpaths) =>
        !network.HasModes && gbps is not null && lightpaths is null
            ? Refusal.Invalid("gbps needs a network with modes. In this one, ask for lightpaths.")
            : null;

    /// <summary>A demand that has ended may still be named, and then asks for nothing.</summary>
    public static Refusal? PartnerFault(Draft draft, string id, ImmutableArray<string> diverseFrom)
    {
        if (diverseFrom.Contains(id))
            return Refusal.Invalid($"diverseFrom names '{id}' itself.");

        var unknown = diverseFrom.FirstOrDefault(partner => !draft.State.DemandIds.Contains(partner, draft.Customer));
        return unknown is null
            ? null
            : new Refusal(Reason.UnknownDemand, $"diverseFrom names '{unknown}', and no such demand was accepted.");
    }

    private static Refusal? SeriesFault(SubmitDemand command, Demand demand, int occurrences)
    {
        if (command.Id.Length > LongestSeriesId)
        {
            return Refusal.Invalid(
                $"The id of a series has at most {LongestSeriesId} characters, "
                + "since each occurrence adds its start to it.");
        }

        return SeriesSize.Fault(occurrences, demand.Lightpaths, command.Tags);
    }

    private Refusal? Duplicate(string id) =>
        State.DemandIds.Contains(id) ? new Refusal(Reason.Duplicate, $"The id '{id}' was accepted before.") : null;

    private string? OwnerOf(SubmitDemand command) => command.Owner ?? draft.Sender?.Name;

    private Demand DemandOf(SubmitDemand command) =>
        draft.Network.Sized(State.Options.Apply(command.ToDemand(Window.Always)));

    private void BookOne(SubmitDemand command, Demand demand)
    {
        var window = new Window(Timing.EarliestStart(command, draft.Now), command.TearDown!.Value);
        if (command.Duration is not { } duration)
        {
            Book(draft.Serving(demand, window), command);
            return;
        }

        // One that has no place anywhere is answered as at its first start.
        var first = draft.Serving(demand, new Window(window.Start, window.Start + duration));
        if (new Sliding(draft).Place(first, window, draft.Plan) is not { } placement)
            Book(first, command);
        else if (served.CircuitFor(placement.Circuit.Demand, State) is { } planned)
            Accept(new Placement(planned), command);
        else
            Accept(placement, command);

        if (State.Bookings.ContainsKey(demand.Id) && window.Duration > duration)
            draft.Note(new LeewayGiven(demand.Id, window.Start, window.End));
    }

    private void BookSeries(SubmitDemand command, Demand demand, Repeat repeat)
    {
        var duration = command.Duration!.Value;
        var (starts, cronFault) = Recurrence.Starts(repeat, Timing.EarliestStart(command, draft.Now));
        var fault = cronFault
            ?? SeriesFault(command, demand, starts.Count)
            ?? Timing.TooFarAhead(starts[^1] + duration, draft.Now);
        if (fault is not null)
        {
            Reject(demand, fault, command);
            return;
        }

        draft.Note(new SeriesBegun(command, [.. starts], draft.Sender));
        ContinueSeries();
    }

    /// <summary>Whether it was accepted.</summary>
    private bool BookOccurrence(SubmitDemand command, Demand occurrence, Instant start)
    {
        if (Duplicate(occurrence.Id) is { } duplicate)
        {
            draft.Refuse(command with { Id = occurrence.Id }, duplicate);
            return false;
        }

        // Time may have passed since the series was begun.
        var end = start + command.Duration!.Value;
        if (end <= draft.Now)
            Reject(occurrence, new Refusal(Reason.Past, $"It ends at {end}, and it is {draft.Now} already."), command);
        else
            Book(draft.Serving(occurrence, new Window(Instant.Max(start, draft.Now), end)), command);
        return State.Bookings.ContainsKey(occurrence.Id);
    }

    private void Book(Demand demand, SubmitDemand command)
    {
        if (served.CircuitFor(demand, State) is { } planned)
        {
            Accept(new Placement(planned), command);
            return;
        }

        var (options, noRoute) = State.CandidatesFor(demand);
        if (noRoute is not null)
        {
            Reject(demand, noRoute, command);
            return;
        }

        var mayWork = shortages < MostShortagesWorkedOn;
        if (Place(demand, options, mayMoveOthers: mayWork) is { } placement)
        {
            Accept(placement, command);
            return;
        }

        shortages++;
        var shortage = draft.Explains
            ? Shortage.Of(State, draft.Plan, demand, options, looksAhead: mayWork)
            : Shortage.Bare;
        Reject(demand, shortage.Refusal, command, shortage.EarliestStart);
    }

    private Placement? Place(Demand demand, ImmutableArray<RouteOption> options, bool mayMoveOthers)
    {
        var admission = draft.Admission(draft.Plan);
        if (admission.Fit(demand, options) is { } circuit)
            return new Placement(circuit);
        return mayMoveOthers ? admission.MakeRoom(demand, options, State.MayMoveFor(demand), State.Seed) : null;
    }

    private void Accept(Placement placement, SubmitDemand command)
    {
        draft.MakeWayFor(placement);
        var demand = placement.Circuit.Demand;
        var accepted = new DemandAccepted(demand.Id) { Tags = command.Tags, Owner = OwnerOf(command) };
        draft.Publish(accepted.Stating(demand).Placing(draft.Network, placement.Circuit));
        draft.Shadow(demand, isNew: true);
    }

    private void Reject(Demand demand, Refusal refusal, SubmitDemand command, Instant? earliestStart = null) =>
        draft.Publish(new DemandRejected(demand.Id, refusal.Reason, refusal.Message)
        {
            Lightpaths = refusal.Reason.IsBlocking ? demand.Lightpaths : null,
            Gbps = refusal.Reason.IsBlocking ? demand.Gbps : null,
            EarliestStart = earliestStart,
            Tags = command.Tags,
            Owner = OwnerOf(command),
        });
}
