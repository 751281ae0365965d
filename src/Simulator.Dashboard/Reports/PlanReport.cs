using Simulator.Dashboard.Reports;
using Simulator.Planning;

namespace Simulator.Dashboard;

/// <summary>The time for which a circuit is lit.</summary>
/// <param name="Size">Its lightpaths or, with modes, its Gbit/s.</param>
/// <param name="Channels">The wavelengths or slots that it takes, over all its links.</param>
internal readonly record struct LitSpell(Instant Start, Instant End, double Size, int Channels);

/// <summary>A plan and how it came about, to be written as one page.</summary>
public sealed record PlanReport(Network Network, Solution Solution, Plan Plan)
{
    /// <summary>A wider gap is not worth stating. A run that is stopped early may have only a trivial bound.</summary>
    internal const double WidestGap = 10;

    /// <summary>The inputs and the options.</summary>
    internal IReadOnlyList<(string Label, string Text)> Heading { get; init; } = [];

    internal SummarySheet Summary { get; init; } = new([], [], []);

    /// <summary>What the search reported, if the plan was made at once.</summary>
    internal IReadOnlyList<SearchProgress> Progress { get; init; } = [];

    /// <summary>A replay's events of cost and light. Null for a plan that was made at once.</summary>
    internal IReadOnlyList<Event>? Replay { get; init; }

    /// <summary>By the objective.</summary>
    internal double? Cost => Summary.Figure("cost", Plan.Options.Objective.Name());

    internal string Unit => CostWords.NameOf(Plan.Options.Objective, Network.HasModes);

    internal SpanLoad[] Peaks()
    {
        var loads = LinkLoad.OfAll(Network, Solution);
        return [.. SpanLoad.LinksOf(Network).Select(link => new SpanLoad(link, Peak(link), Peak(link.Reverse)))];

        int Peak(Link link) => loads[link.Index].Busiest;
    }

    /// <summary>
    /// One for each circuit that has times. With modes they come from the plan, since a circuit's events give no rate.
    /// </summary>
    internal IEnumerable<LitSpell> LitSpells() =>
        Replay is null || Network.HasModes ? HeldSpells() : ReplayedSpells(Replay);

    internal void Write(Stream stream) => Markup.Write<PlanReportPage>(stream, nameof(PlanReportPage.Report), this);

    private static IEnumerable<LitSpell> ReplayedSpells(IReadOnlyList<Event> events) =>
        from up in events.OfType<CircuitUp>()
        join down in events.OfType<CircuitDown>() on up.Circuit equals down.Circuit
        let links = up.Hops.Length * (up.Duplex ? 2 : 1)
        let lightpaths = up.Hops[0].Wavelengths.Length
        select new LitSpell(up.Time, down.Time, lightpaths, lightpaths * links);

    private IEnumerable<LitSpell> HeldSpells() =>
        from circuit in Solution.Held.Circuits
        let demand = circuit.Demand
        where demand.Window != Window.Always
        let channels = circuit.Working.Route.Fibres(demand.Duplex).Sum(link => circuit.Working.WidthOn(link, demand))
        select new LitSpell(demand.Window.Start, demand.Window.End, demand.Gbps ?? demand.Lightpaths, channels);
}
