using Simulator.Planning.Problems.Switches;

namespace Simulator.Planning.Literature;

/// <summary>
/// Chang's way to a design (chapter 4): upgrade the most promising switch until all is routed, then try downgrades.
/// </summary>
internal sealed class PrimalHeuristic(SwitchProblem problem, HeuristicSettings settings)
{
    /// <summary>
    /// Switches that cost this many times the best design are given up: downgrades seldom save a third.
    /// </summary>
    private const int HopelessRatio = 2;

    private readonly LayerRouting routing = new(problem, settings.TakeTurns);

    /// <summary>Roughly, the turns looked at so far.</summary>
    public long Work => routing.Work;

    /// <summary>Where nodes may be mixed, a design with one kind to a node has each end downgraded alone.</summary>
    public static Design MixNodes(
        SwitchProblem problem,
        HeuristicSettings settings,
        Design design,
        LayerCosts[] costs,
        SearchControl control)
    {
        if (!problem.Options.MixedNodes || control.IsOverdue)
            return design;

        // An end can go down twice: from wavelengths to bands, and on to fibres.
        var ends = problem.Sites();
        var heuristic = new PrimalHeuristic(problem.CarriedBy(design), settings);
        return heuristic.Downgrade(design, [.. ends, .. ends], costs, control);
    }

    /// <summary>
    /// A design from these switches up. Where wavelength switches everywhere do not suffice, it rejects what finds no
    /// route.
    /// </summary>
    /// <param name="portsToBeat">Those of a design that is known. Without one there is always a result.</param>
    /// <returns>Null if it turns out on the way to have no hope of beating the known design, or is stopped.</returns>
    public Design? Run(SwitchChoice switches, LayerCosts[] costs, long? portsToBeat, SearchControl control)
    {
        var hopelessPorts = HopelessPorts(portsToBeat);
        var upgraded = new List<int[]>();
        routing.Clear();

        // Each pass that fails upgrades a switch, and none fails once all are as fine as can be.
        while (true)
        {
            if (portsToBeat is not null && (switches.Ports >= hopelessPorts || control.ShouldStop))
                return null;
            if (control.ShouldStop)
                switches = problem.WavelengthSwitches();

            var design = routing.Pass(switches, costs, mayReject: switches.AreAllFinest, control.Deadline);
            if (design is not null)
                return settings.Downgrades ? Downgrade(design, upgraded, costs, control) : design;

            var site = MostPromising(switches);
            upgraded.Add(site);
            switches = switches.Upgraded(site);
            if (settings.KeepsRoutes)
                routing.ClearThrough(problem.Graph.Tail(site[0]));
            else
                routing.Clear();
        }
    }

    /// <summary>Null where there is no such limit: with routes kept, most upgrades may turn out needless.</summary>
    private long? HopelessPorts(long? portsToBeat) => settings switch
    {
        { Downgrades: false } => portsToBeat,
        { KeepsRoutes: false } => portsToBeat * HopelessRatio,
        _ => null,
    };

    /// <summary>
    /// Takes each of some sites one kind down in turn, and keeps it there if everything can be routed again.
    /// </summary>
    /// <remarks>With routes kept, every site is tried, and must carry just what it does.</remarks>
    private Design Downgrade(Design design, List<int[]> sites, LayerCosts[] costs, SearchControl control)
    {
        if (settings.KeepsRoutes)
            return DowngradeSearch.DowngradeWithoutLoss(problem, design);

        foreach (var site in sites)
        {
            if (control.ShouldStop)
                break;
            if (!design.Switches.CanDowngrade(site))
                continue;

            var coarser = design.Switches.Downgraded(site);
            routing.Clear();
            var rerouted = control.Deadline.Try(() => routing.Pass(coarser, costs, mayReject: false, control.Deadline));
            design = rerouted ?? design;
        }
        return design;
    }

    /// <summary>The ends of the node to upgrade, after a pass that failed.</summary>
    private int[] MostPromising(SwitchChoice switches)
    {
        var graph = problem.Graph;
        var criteria = new UpgradeCriteria(problem, routing);
        return graph.Exits.Where(ends => ends.Length > 0 && switches.CanUpgrade(ends)).MaxBy(Gain)!;

        double Gain(int[] ends)
        {
            var node = graph.Tail(ends[0]);
            var granularity = switches.At(ends);
            return settings.ByReusable ? criteria.Reusable(node, granularity) : criteria.Wasted(node, granularity);
        }
    }
}
