using System.Collections.Immutable;
using Simulator.Contracts;
using Simulator.Engine;

namespace Simulator.Cli;

/// <summary>Folds a file of events into one side of a comparison, and keeps none of them. It serves once.</summary>
/// <param name="objective">By which the dearest period is chosen. Null is what the costs suggest.</param>
internal sealed class RunReading(Objective? objective)
{
    private readonly LitBookings bookings = new();
    private readonly Dictionary<string, PlanRejection> rejected = [];
    private readonly OrderedDictionary<string, Span> spansSeen = [];
    private readonly OrderedDictionary<string, Span> spansAdded = [];
    private readonly HashSet<string> spansRemoved = [];
    private readonly Dictionary<string, Span> firstEnds = [];
    private readonly List<ImmutableArray<string>> routes = [];
    private readonly List<PeriodMeasured> periods = [];

    /// <summary>Events name no network, so it is told of each span when that is first seen.</summary>
    private readonly UsageCounter usage = new(CommonNetwork.Joining([]), new UsageQuery([UsageQuery.Link]));

    private Ledger ledger = new();
    private CostMeasured? measured;
    private Instant end = Instant.MinValue;

    /// <exception cref="InputException">The events are not whole, or do not fit each other.</exception>
    public Side Read(Source source)
    {
        try
        {
            foreach (var @event in EventFile.Read(source))
            {
                if (FaultOf(@event) is { } fault)
                    throw new InputException(source.Name, $"seq {@event.Seq} names a span that cannot be: {fault}");
                bookings.Take(@event);
                TakeFigures(@event);
                TakeLight(@event);
            }
        }
        catch (UsageCountException misfit)
        {
            throw new InputException(source.Name, misfit.Message);
        }

        return ToSide(source.Name);
    }

    private static NamedLink LinkOf(UsageRow row) => new(KeyOf(row, "span"), KeyOf(row, "from"), KeyOf(row, "to"));

    private static string KeyOf(UsageRow row, string column) => row.Keys.First(key => key.Column == column).Value!;

    private static Span SpanOf(SpanAdded added) => new(added.Span, added.A, added.B, added.Km);

    private static Span SpanOf(SpanChanged changed) => new(changed.Span, changed.A, changed.B, Km: 0);

    private static Span SpanOf(Hop hop) => new(hop.Span, hop.From, hop.To, Km: 0);

    /// <summary>What no daemon writes, and only an edited file can hold.</summary>
    private static string? FaultOf(Event @event) => @event switch
    {
        CircuitUp up => up.Hops.Select(hop => SpanOf(hop).Fault).OfType<string>().FirstOrDefault(),
        SpanAdded added => SpanOf(added).Fault,
        SpanChanged changed => SpanOf(changed).Fault,
        _ => null,
    };

    private Side ToSide(string name)
    {
        var lit = usage.Count([], end);
        var carried = bookings.CarriedUpTo(end).ToList();
        var dearest = Dearest();
        var cost = (dearest?.Figures.Cost ?? measured?.Cost ?? new Cost()) with { Blocked = ledger.Blocked };
        var lost = measured?.LightpathHoursLost ?? 0;
        var byId = carried.ToDictionary(each => each.Demand.Id, each => each.Carried);
        var run = new RunFigures(
            [.. spansSeen.Values], [.. spansAdded.Values], ledger.Rerouted, lit.Total.LightpathHours, lost)
        {
            FirstEnds = firstEnds,
            Dearest = dearest,
        };
        return new Side(name, cost, byId, [.. rejected.Values], routes)
        {
            Run = run,
            DemandsHash = PlanSurvey.HashOf(carried.Select(each => each.Demand)),
            Peaks = lit.Rows.ToDictionary(LinkOf, row => row.Figures.Peak),
        };
    }

    private void TakeFigures(Event @event)
    {
        end = @event.Time;
        ledger = ledger.Count(@event);
        switch (@event)
        {
            case CostMeasured cost:
                measured = cost;
                break;
            case PeriodMeasured period:
                periods.Add(period);
                break;
            case DemandRejected rejection:
                rejected[rejection.Demand] = new PlanRejection(rejection.Demand, rejection.Reason);
                break;
            case DemandAccepted accepted:
                rejected.Remove(accepted.Demand);
                break;
        }
    }

    private void TakeLight(Event @event)
    {
        switch (@event)
        {
            case CircuitUp up:
                foreach (var hop in up.Hops)
                    See(SpanOf(hop));
                routes.Add(ImmutableArray.CreateRange(up.Hops, hop => hop.Span));
                usage.Take(up);
                break;
            case CircuitDown or BookingEvent or DemandCancelled:
                usage.Take(@event);
                break;
            case SpanChanged changed:
                See(SpanOf(changed));
                break;
            case SpanAdded added:
                if (!spansRemoved.Contains(added.Span))
                    firstEnds.TryAdd(added.Span, SpanOf(added));
                spansAdded[added.Span] = SpanOf(added);
                usage.Take(added);
                break;
            case SpanRemoved removed:
                spansRemoved.Add(removed.Span);
                if (IsKnown(removed.Span))
                    usage.Take(removed);
                break;
        }
    }

    private bool IsKnown(string span) => spansSeen.ContainsKey(span) || spansAdded.ContainsKey(span);

    /// <summary>A span that is named before any event adds it was in the network from the start.</summary>
    private void See(Span span)
    {
        if (IsKnown(span.Id))
            return;

        spansSeen.Add(span.Id, span);
        firstEnds.TryAdd(span.Id, span);
        usage.Take(new SpanAdded(span.Id, span.A, span.B, span.Km));
    }

    /// <summary>The period that the summary of <c>replay</c> shows. Null where none has ended.</summary>
    private DearestPeriod? Dearest()
    {
        if (periods.Count == 0)
            return null;

        // Only a run under that objective prices its ports.
        var measure = objective ?? (periods[^1].Cost.Ports is null ? Objective.Channels : Objective.Ports);
        return new DearestPeriod(periods.MaxBy(period => period.Cost.Of(measure))!, measure);
    }
}
