using System.Runtime.InteropServices;
using System.Text.Json;
using Simulator.Planning.Live;
using Simulator.Planning.Paths;
using Simulator.Planning.Problems.Grooming;
using Simulator.Planning.Search;

namespace Simulator.Engine;

/// <summary>Answers <c>demand.submit</c>.</summary>
/// <param name="served">The circuits of a plan made offline, by demand.</param>
internal sealed class Submissions(Draft draft, IReadOnlyDictionary<string, PlanCircuit> served)
{
    /// <summary>The length of <c>@2030-01-07T08:00:00Z</c>.</summary>
    private const int OccurrenceSuffix = 21;

    private const int MostEchoedBytes = 64 << 20;

    /// <summary>
    /// Bounds the work on one series: once this many occurrences have found no room, the others move nobody and seek no later start.
    /// </summary>
    private int attemptsLeft = 10;

    private EngineState State => draft.State;

    public void Submit(SubmitDemand command)
    {
        if (RefuseRepeat(command, command.Id))
            return;
        var demand = State.Options.Apply(new Demand(command.Id, command.Source, command.Destination, command.Lightpaths ?? 1, Window.Always)
        {
            Protection = command.Protection,
            Duplex = command.Duplex,
            MaxKm = command.MaxKm,
            Avoid = command.Avoid ?? [],
            Pinned = command.Pinned,
        });
        var unsound = DemandRules.Refuse(draft.Network, demand) ?? GroomingRules.Refuse(draft.Network, demand, State.Options);
        if ((Timing.Malformed(command, draft.Now) ?? unsound ?? Timing.Past(command, draft.Now)) is { } refusal)
        {
            Reject(demand, refusal, command.Tags);
        }
        else if (command.Repeat is { } repeat)
        {
            BookSeries(command, demand, repeat);
        }
        else
        {
            var start = Instant.Max(command.SetUp ?? draft.Now, draft.Now);
            demand = demand with { Window = new Window(start, start + command.Duration ?? command.TearDown!.Value) };
            var later = command.Duration is null ? null : Vacancy().Earliest(demand, command.TearDown!.Value);
            Book(demand with { Window = later ?? demand.Window }, command.Tags);
        }
    }

    /// <summary>A submission with a usable id is answered as a demand, however malformed the rest is.</summary>
    public void Submit(InvalidCommand command, string id)
    {
        if (!RefuseRepeat(command, id))
            draft.Publish(new DemandRejected(id, Reason.Invalid, command.Fault) { Tags = command.Tags });
    }

    /// <summary>Gives a booking that was just accepted or changed its place in the baseline.</summary>
    public static void Shadow(Draft draft, Demand demand, bool isNew)
    {
        var state = draft.State;
        var options = state.Routes.For(demand, state.Outages).Options;
        if ((options.IsEmpty ? state.Routes.For(demand, Outages.None).Options : options) is not [var shortest, ..])
            return;
        var shadow = state.Baseline.Fit(demand, shortest);
        if (shadow is not null || isNew)
            draft.Note(new BaselineRouted(demand.Id, draft.Network.Name(shadow?.Working), draft.Network.Name(shadow?.Backup)));
    }

    private bool RefuseRepeat(Command command, string id)
    {
        var isRepeat = State.DemandIds.Contains(id);
        if (isRepeat)
            draft.Refuse(command, Reason.Duplicate, $"The id '{id}' was accepted before.");
        return isRepeat;
    }

    private void BookSeries(SubmitDemand command, Demand demand, Repeat repeat)
    {
        var (starts, fault) = Recurrence.Starts(repeat, draft.Now);
        if (demand.Id.Length > Limits.IdLength - OccurrenceSuffix)
            fault ??= $"The id of a series has at most {Limits.IdLength - OccurrenceSuffix} characters, since each occurrence adds its start to it.";
        if (command.Tags is { } tags && (long)JsonMarshal.GetRawUtf8Value(tags).Length * starts.Count > MostEchoedBytes)
            fault ??= $"tags, echoed for {Words.Count(starts.Count, "occurrence")}, would come to more than 64 MiB.";
        if ((fault is null
            ? Timing.TooFarAhead(starts[^1] + command.Duration!.Value, draft.Now)
            : new Refusal(Reason.Invalid, fault)) is { } refusal)
        {
            Reject(demand, refusal, command.Tags);
            return;
        }

        var booked = ImmutableArray.CreateBuilder<string>();
        foreach (var start in starts)
        {
            var occurrence = demand with { Id = $"{demand.Id}@{start}", Window = new Window(start, start + command.Duration!.Value) };
            if (!RefuseRepeat(command with { Id = occurrence.Id }, occurrence.Id) && Book(occurrence, command.Tags))
                booked.Add(occurrence.Id);
        }
        if (booked.Count > 0)
            draft.Note(new SeriesBooked(demand.Id, booked.DrainToImmutable()));
    }

    private bool Book(Demand demand, JsonElement? tags)
    {
        if (Planned(demand) is { } planned)
            return Accept(new Placement(planned, []), tags);

        var (options, refusal) = State.Routes.For(demand, State.Outages);
        if (refusal is not null)
            return Reject(demand, refusal, tags);
        var admission = draft.Admission();
        if (admission.Fit(demand, options) is { } circuit)
            return Accept(new Placement(circuit, []), tags);
        if (attemptsLeft > 0 && admission.MakeRoom(demand, options, State.MayMove, draft.Seed) is { } placement)
            return Accept(placement, tags);

        var (shortage, earliest) = Shortage.Explain(Vacancy(), demand, options, draft.Now, looksAhead: attemptsLeft-- > 0);
        return Reject(demand, shortage, tags, earliest);
    }

    /// <summary>The demand, pinned to the circuit that the served plan gives it, if that is usable and free.</summary>
    private Circuit? Planned(Demand demand)
    {
        if (!served.TryGetValue(demand.Id, out var planned) || planned.Working.Resolve(draft.Network, demand.Source) is not { } working)
            return null;
        var circuit = new Circuit(
            demand with { Pinned = true }, working, demand.IsProtected ? planned.Backup?.Resolve(draft.Network, demand.Source) : null);
        return State.Allows(circuit) && State.Occupancy.Admits(circuit) ? circuit : null;
    }

    private bool Accept(Placement placement, JsonElement? tags)
    {
        var demand = placement.Circuit.Demand;
        foreach (var move in placement.Moves)
            draft.Reroute(move.To);
        draft.Publish(new DemandAccepted(demand.Id) { Tags = tags }.Stating(demand).Placing(draft.Network, placement.Circuit));
        Shadow(draft, demand, isNew: true);
        return true;
    }

    private bool Reject(Demand demand, Refusal refusal, JsonElement? tags, Instant? earliest = null)
    {
        draft.Publish(new DemandRejected(demand.Id, refusal.Reason, refusal.Message)
        {
            Lightpaths = refusal.Reason.IsBlocking ? demand.Lightpaths : null,
            EarliestStart = earliest,
            Tags = tags,
        });
        return false;
    }

    private Vacancy Vacancy() => new(State.Occupancy, State.Routes, State.Outages);
}
