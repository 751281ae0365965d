using System.Collections.Immutable;
using Simulator.Contracts;
using Simulator.Engine;
using Simulator.Studies;

namespace Simulator.Cli;

/// <summary>Folds a file of events into one side of a comparison. It serves once.</summary>
internal sealed class RunReading
{
    private readonly Dictionary<string, Demand> booked = [];
    private readonly Dictionary<string, PlanRejection> rejected = [];
    private readonly OrderedDictionary<string, Span> spansLit = [];
    private readonly OrderedDictionary<string, Span> spansAdded = [];
    private readonly List<Cost> periodCosts = [];

    /// <summary>The events from which loads are counted. That needs the spans, which are known only at the end.</summary>
    private readonly List<Event> lighting = [];

    private Ledger ledger = new();
    private CostMeasured? measured;

    /// <exception cref="InputException">The events are not whole, or do not fit each other.</exception>
    public Side Read(Source source)
    {
        foreach (var @event in EventFile.Read(source))
        {
            if (FaultOf(@event) is { } fault)
                throw new InputException(source.Name, $"seq {@event.Seq} names a span that cannot be: {fault}");
            TakeBookings(@event);
            TakeFigures(@event);
            TakeLight(@event);
        }

        var usage = CountUsage(source.Name);
        var lit = usage.Total.LightpathHours;
        var lost = measured?.LightpathHoursLost ?? 0;
        var carried = booked.Values.ToDictionary(demand => demand.Id, demand => (long)demand.Lightpaths);
        ImmutableArray<string>[] routes = [.. lighting.OfType<CircuitUp>().Select(RouteOf)];
        return new Side(source.Name, CostOfDearestPeriod(), carried, [.. rejected.Values], routes)
        {
            Run = new RunFigures([.. spansLit.Values], [.. spansAdded.Values], ledger.Rerouted, lit, lost)
            {
                HasPeriods = periodCosts.Count > 0,
            },
            DemandsHash = PlanSurvey.HashOf(booked.Values),
            Peaks = usage.Rows.GroupBy(FibreOf).ToDictionary(rows => rows.Key, rows => rows.Max(row => row.Figures.Peak)),
        };
    }

    private static Fibre FibreOf(UsageRow row) => new(KeyOf(row, "span"), KeyOf(row, "from"));

    private static string KeyOf(UsageRow row, string column) => row.Keys.First(key => key.Column == column).Value!;

    private static Span SpanOf(SpanAdded added) => new(added.Span, added.A, added.B, added.Km);

    private static Span SpanOf(Hop hop) => new(hop.Span, hop.From, hop.To, Km: 0);

    /// <summary>What no daemon writes, and only an edited file can hold.</summary>
    private static string? FaultOf(Event @event) => @event switch
    {
        CircuitUp up => up.Hops.Select(hop => SpanOf(hop).Fault).OfType<string>().FirstOrDefault(),
        SpanAdded added => SpanOf(added).Fault,
        _ => null,
    };

    private static ImmutableArray<string> RouteOf(CircuitUp up) => ImmutableArray.CreateRange(up.Hops, hop => hop.Span);

    private void TakeBookings(Event @event)
    {
        switch (@event)
        {
            case BookingEvent booking when booking.SetUp < booking.TearDown:
                booked[booking.Demand] = booking.ToDemand();
                rejected.Remove(booking.Demand);
                break;
            case BookingEvent or DemandCancelled:
                booked.Remove(((DemandEvent)@event).Demand);
                break;
            case DemandRejected rejection:
                rejected[rejection.Demand] = new PlanRejection(rejection.Demand, rejection.Reason);
                break;
        }
    }

    private void TakeFigures(Event @event)
    {
        ledger = ledger.Count(@event);
        if (@event is CostMeasured cost)
            measured = cost;
        else if (@event is PeriodMeasured period)
            periodCosts.Add(period.Cost);
    }

    private void TakeLight(Event @event)
    {
        switch (@event)
        {
            case CircuitUp up:
                NoteSpansOf(up);
                lighting.Add(up);
                break;
            case CircuitDown:
                lighting.Add(@event);
                break;
            case SpanAdded added:
                spansAdded[added.Span] = SpanOf(added);
                lighting.Add(added);
                break;
            case SpanRemoved removed when spansLit.ContainsKey(removed.Span) || spansAdded.ContainsKey(removed.Span):
                lighting.Add(removed);
                break;
        }
    }

    private void NoteSpansOf(CircuitUp up)
    {
        foreach (var hop in up.Hops.Where(hop => !spansAdded.ContainsKey(hop.Span)))
            spansLit.TryAdd(hop.Span, SpanOf(hop));
    }

    private UsageTable CountUsage(string file)
    {
        try
        {
            var counter = new UsageCounter(CommonNetwork.Joining(spansLit.Values), new UsageQuery([UsageQuery.Link]));
            return counter.Count(lighting);
        }
        catch (UsageCountException misfit)
        {
            throw new InputException(file, misfit.Message);
        }
    }

    /// <summary>Each figure at its highest. Without periods, the last measure covers the whole run.</summary>
    private Cost CostOfDearestPeriod()
    {
        Cost[] costs = [.. periodCosts.Append(measured?.Cost).OfType<Cost>()];
        return new Cost
        {
            Channels = costs.Max(cost => cost.Channels),
            Working = costs.Max(cost => cost.Working),
            Spare = costs.Max(cost => cost.Spare),
            Congestion = costs.Max(cost => cost.Congestion),
            Wavelengths = costs.Max(cost => cost.Wavelengths),
            Blocked = ledger.Blocked,
            Ports = costs.Max(cost => cost.Ports),
        };
    }
}
