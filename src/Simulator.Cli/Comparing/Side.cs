using System.Collections.Immutable;
using Simulator.Contracts;
using Route = Simulator.Model.Route;

namespace Simulator.Cli;

/// <summary>One of two things that are compared: a plan or a run, as far as its file tells.</summary>
/// <param name="Name">What messages call the file.</param>
/// <param name="Demands">By demand. One that never had a circuit is not among them.</param>
/// <param name="WorkingRoutes">Each that a demand held, by span ids.</param>
internal sealed record Side(
    string Name,
    Cost Cost,
    IReadOnlyDictionary<string, Carried> Demands,
    IReadOnlyList<PlanRejection> Rejected,
    IReadOnlyList<ImmutableArray<string>> WorkingRoutes)
{
    /// <summary>Null for a run, since events do not record them.</summary>
    public PlanningOptions? Options { get; init; }

    /// <summary>Null for a plan.</summary>
    public RunFigures? Run { get; init; }

    /// <inheritdoc cref="PlanSurvey.HashOf"/>
    public string? DemandsHash { get; init; }

    /// <summary>Every span of its network, where the file lists them.</summary>
    public IReadOnlyList<Span>? Spans { get; init; }

    /// <summary>The highest load of each link. Null where the file does not tell.</summary>
    public IReadOnlyDictionary<NamedLink, int>? Peaks { get; init; }

    /// <summary>For a plan, all that is routed over each span, backups included and whatever the time.</summary>
    public ILookup<string, PlanCircuit> CircuitsBySpan { get; init; } = Array.Empty<PlanCircuit>().ToLookup(_ => "");

    /// <summary>Whether its costs and peaks are in slots.</summary>
    public bool HasModes => Cost.IsInSlots || Demands.Values.Any(demand => demand.Gbps is not null);

    /// <inheritdoc cref="PlanSurvey.Stretch"/>
    public StatedStretch? StatedStretch { get; init; }

    public IEnumerable<string> SpansUsed =>
        WorkingRoutes.SelectMany(route => route).Union(CircuitsBySpan.Select(each => each.Key));

    public static Side Of(string name, Plan plan)
    {
        PlanCircuit[] circuits = [.. plan.Circuits.Where(circuit => circuit.Spells is not [])];
        var carried = circuits.GroupBy(circuit => circuit.Demand).ToDictionary(demand => demand.Key, Carried.Of);
        var ways = circuits.SelectMany(circuit => circuit.Spells?.Select(spell => spell.Working) ?? [circuit.Working]);
        var uses =
            from circuit in circuits
            from span in circuit.Working.Route.Concat(circuit.Backup?.Route ?? [])
            select (Span: span, Circuit: circuit);

        var side = new Side(name, plan.Cost, carried, plan.Rejected, [.. ways.Select(way => way.Route)])
        {
            Options = plan.Options,
            CircuitsBySpan = uses.ToLookup(use => use.Span, use => use.Circuit),
        };
        return plan.Survey is { } survey ? side.With(survey) : side;
    }

    public Side With(PlanSurvey survey)
    {
        var peaks = new Dictionary<NamedLink, int>();
        foreach (var (span, fromA, fromB) in survey.Spans)
        {
            peaks[new NamedLink(span.Id, span.A, span.B)] = fromA;
            peaks[new NamedLink(span.Id, span.B, span.A)] = fromB;
        }

        // A span that was removed and then added elsewhere stands twice, and its last place holds.
        var lastFirst = survey.Spans.Select(each => each.Span).Reverse().DistinctBy(span => span.Id);
        return this with
        {
            DemandsHash = survey.DemandsHash,
            Spans = [.. lastFirst.Reverse()],
            Peaks = peaks,
            StatedStretch = survey.Stretch,
        };
    }

    /// <summary>Of the working routes. Null if it has none that the network knows.</summary>
    public Stretch? StretchIn(Network network)
    {
        if (StatedStretch is var (count, mean, worst))
            return new Stretch(count, count * mean, worst);

        var withAdded = Run?.AddedSpans.Aggregate(network, WithSpan) ?? network;
        Route[] routes = [.. WorkingRoutes.Select(route => Follow(withAdded, route)).OfType<Route>()];
        return routes.Length == 0 ? null : Stretch.Of(withAdded, routes);
    }

    private static Network WithSpan(Network network, Span span)
    {
        foreach (var node in new[] { span.A, span.B })
            network = network.HasNode(node) ? network : network.With(new Node(node));
        return network.SpanNumberOf(span.Id) is null ? network.With(span) : network;
    }

    /// <summary>A plan does not name a demand's source, and either end of a route gives the same stretch.</summary>
    private static Route? Follow(Network network, ImmutableArray<string> spans)
    {
        if (spans.IsEmpty || network.SpanNumberOf(spans[0]) is not { } number)
            return null;

        var first = network.AllSpans[number].Span;
        return network.Follow(first.A, spans) ?? network.Follow(first.B, spans);
    }
}

/// <summary>What only a run has.</summary>
/// <param name="SpansSeen">
/// Those of its first network that it lit or changed. Events give their ends, and no lengths.
/// </param>
internal sealed record RunFigures(
    IReadOnlyList<Span> SpansSeen,
    IReadOnlyList<Span> AddedSpans,
    long Moves,
    double LightpathHours,
    double LightpathHoursLost)
{
    /// <summary>
    /// What each id first stood for, where events tell. A span that is removed may come back elsewhere.
    /// </summary>
    public required IReadOnlyDictionary<string, Span> FirstEnds { get; init; }

    /// <summary>The period whose costs stand for the run. Null where they cover all of it.</summary>
    public DearestPeriod? Dearest { get; init; }
}

internal sealed record DearestPeriod(PeriodMeasured Figures, Objective By);
