using Simulator.Planning.Costs;
using Simulator.Planning.Problems.Switches;

namespace Simulator.Planning.Literature;

/// <summary>Chang's way to a design (chapter 4): upgrade the most promising switch until all is routed, then try downgrades.</summary>
internal sealed record Heuristic
{
    /// <summary>Switches that cost this many times the best design are given up: downgrades seldom save a third.</summary>
    private const int MostSaved = 2;

    private static readonly Setting Downgrade =
        new("downgrade", 1, 0, 1, "1 tries to undo each upgrade (LR2, SA2); 0 does not (LR1, SA1).");
    private static readonly Setting Reusable =
        new("reusable", 0, 0, 1, "1 picks the switch to upgrade by reusable wavelengths, as in the paper; 0 by wasted ones.");

    public static IReadOnlyList<Setting> Settings { get; } = [Downgrade, Reusable, LayerRouting.Rounds];

    public bool Downgrades { get; init; } = true;

    public bool ByReusable { get; init; }

    public static Heuristic Of(PlanningOptions options) =>
        new() { Downgrades = Downgrade.In(options) > 0, ByReusable = Reusable.In(options) > 0 };

    /// <summary>
    /// A design from these switches up. Where wavelength switches everywhere do not suffice, it rejects what finds no route. Null if it
    /// turns out on the way to have no hope of getting below <paramref name="toBeat"/> ports.
    /// </summary>
    public Design? Run(Fabric fabric, LayerRouting routing, int[] widths, LayerTolls[] tolls, long? toBeat, SearchControl control)
    {
        var upgraded = new List<int[]>();
        while (true)
        {
            if (fabric.Ports(widths) >= toBeat * (Downgrades ? MostSaved : 1) || (toBeat is not null && control.ShouldStop))
                return null;
            if (control.ShouldStop)
                widths = fabric.Everywhere(1);
            if (routing.Pass(widths, tolls, mayReject: widths.All(width => width == 1)) is { } design)
                return Downgrades ? Downgraded(fabric, routing, design, tolls, upgraded, control) : design;
            upgraded.Add(MostPromising(fabric, routing, widths));
            widths = Fabric.With(widths, upgraded[^1], fabric.Finer(widths[upgraded[^1][0]]));
        }
    }

    /// <summary>Takes each of some sites one kind down in turn, and keeps it there if everything can be routed again.</summary>
    public static Design Downgraded(
        Fabric fabric, LayerRouting routing, Design design, LayerTolls[] tolls, IEnumerable<int[]> sites, SearchControl control)
    {
        foreach (var site in sites.TakeWhile(_ => !control.ShouldStop))
        {
            if (design.Widths[site[0]] is var width && width < fabric.Wavelengths)
                design = routing.Pass(Fabric.With(design.Widths, site, fabric.Coarser(width)), tolls, mayReject: false) ?? design;
        }
        return design;
    }

    /// <summary>Where nodes may be mixed, a design found with one kind to a node then has each end downgraded alone, up to twice.</summary>
    public static Design Mixed(SwitchProblem problem, Design design, LayerTolls[] tolls, SearchControl control)
    {
        int[][] ends = problem.Options.MixedNodes ? [.. problem.Sites, .. problem.Sites] : [];
        return Downgraded(problem.Fabric, new LayerRouting(problem.CarriedBy(design)), design, tolls, ends, control);
    }

    private int[] MostPromising(Fabric fabric, LayerRouting routing, int[] widths)
    {
        var promise = new Promise(fabric, routing);
        return fabric.Exits.Index()
            .Where(node => node.Item is [var end, ..] && widths[end] > 1)
            .MaxBy(
                node => ByReusable ? promise.Reusable(node.Index, widths[node.Item[0]]) : promise.Wasted(node.Index, widths[node.Item[0]]))
            .Item;
    }
}
