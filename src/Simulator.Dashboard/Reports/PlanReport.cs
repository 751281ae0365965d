using Simulator.Dashboard.Reports;
using Simulator.Planning;

namespace Simulator.Dashboard;

/// <summary>A replay's last state, and its events of cost and light.</summary>
internal sealed record ReplayHistory(EngineState End, IReadOnlyList<Event> Events);

/// <summary>The time for which a circuit is lit.</summary>
/// <param name="Size">Its lightpaths or, with modes, its Gbit/s.</param>
/// <param name="Channels">The wavelengths or slots that it takes, over all its links.</param>
internal readonly record struct LitSpell(Instant Start, Instant End, double Size, int Channels);

/// <summary>A plan and how it came about, to be written as one page.</summary>
/// <param name="Baseline">The objective, had every demand taken its shortest route.</param>
public sealed record PlanReport(Network Network, Solution Solution, Plan Plan, double? Baseline)
{
    /// <summary>What the search reported, if the plan was made at once.</summary>
    internal IReadOnlyList<SearchProgress> Progress { get; init; } = [];

    /// <summary>Null for a plan that was made at once.</summary>
    internal ReplayHistory? Replay { get; init; }

    /// <summary>Whether shortest routes cost less only because they would not fit the fibres.</summary>
    internal bool IsBaselineOutOfReach { get; init; }

    internal Stretch Stretch => Replay?.End.Ledger.Stretch ?? Stretch.Of(Network, Solution);

    internal SpanLoad[] Peaks()
    {
        var loads = LinkLoad.OfAll(Network, Solution);
        return [.. SpanLoad.LinksOf(Network).Select(link => new SpanLoad(link, Peak(link), Peak(link.Reverse)))];

        int Peak(Link link) => loads[link.Index].Busiest;
    }

    /// <summary>One for each circuit that has times. A circuit's events do not give its demand's rate.</summary>
    internal IEnumerable<LitSpell> LitSpells() =>
        Replay is null || Network.HasModes ? HeldSpells() : ReplayedSpells(Replay.Events);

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
