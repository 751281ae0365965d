using Simulator.Planning.Core;

namespace Simulator.Planning.Tests;

/// <summary>
/// The best plan of a tiny problem with modes, by trying every route, cut and slot. It uses nothing of the planner, and
/// of the model only its plain audit and costing.
/// </summary>
internal sealed class EveryPlacement(Network network, Demand[] demands, PlanningOptions options)
{
    private Score best = Score.Worst;

    public Score Best()
    {
        Visit([], [], [.. demands.Select(demand => CircuitsOf(demand).ToArray())]);
        return best;
    }

    /// <summary>Every cut at regenerating nodes that has the fewest segments, and then the fewest slots.</summary>
    public Segment[][] BestCuts(Demand demand, Link[] links)
    {
        var cuts = Cuts(demand, links)
            .ToLookup(cut => (cut.Length, cut.Sum(each => each.Count * each.Mode.Slots * each.Route.Hops)));
        return cuts.Count == 0 ? [] : [.. cuts.MinBy(equal => equal.Key)!];
    }

    private void Visit(
        ImmutableList<Circuit> circuits,
        ImmutableList<Rejection> rejections,
        ImmutableList<Circuit[]> left)
    {
        var cost = Costing.Of(network, new Solution(circuits, rejections), options);
        var measure = options.Objective == Objective.Blocked ? Objective.Channels : options.Objective;
        var score = new Score(Overflow: 0, cost.Blocked!.Value, cost.Of(measure)!.Value);
        if (!score.Beats(best) || Audit.Faults(network, circuits, options).Any())
            return;

        if (left.IsEmpty)
        {
            best = score;
            return;
        }

        foreach (var circuit in left[0])
            Visit(circuits.Add(circuit), rejections, left.RemoveAt(0));

        Visit(circuits, rejections.Add(Problem.NoCapacity(demands[^left.Count])), left.RemoveAt(0));
    }

    private IEnumerable<Circuit> CircuitsOf(Demand demand)
    {
        Way[] ways = [.. RoutesFrom([demand.Source], demand.Destination).SelectMany(links => WaysOn(demand, links))];
        var circuits = demand.IsProtected
            ? ways.SelectMany(_ => ways, (working, backup) => new Circuit(demand, working, backup))
            : ways.Select(working => new Circuit(demand, working));

        return circuits.Where(circuit => !Audit.Faults(network, circuit, options).Any());
    }

    private IEnumerable<Link[]> RoutesFrom(string[] passed, string destination) => passed[^1] == destination
        ? [[]]
        : from link in network.Links
          where network.From(link) == passed[^1] && !passed.Contains(network.To(link))
          from rest in RoutesFrom([.. passed, network.To(link)], destination)
          select (Link[])[link, .. rest];

    /// <summary>Where cuts tie, the planner's own is taken: which one is no part of the model.</summary>
    private IEnumerable<Way> WaysOn(Demand demand, Link[] links)
    {
        var route = new Route([.. links]);
        var cuts = BestCuts(demand, links);
        if (cuts.Length == 0)
            return [];

        var cut = cuts is [var only] ? only : [.. network.Reach.SegmentsOf(demand, route)];
        return Placings(cut).Select(segments => new Way(route) { Segments = segments });
    }

    private IEnumerable<Segment[]> Cuts(Demand demand, Link[] links) => links.Length == 0
        ? [[]]
        : from hops in Enumerable.Range(1, links.Length)
          where hops == links.Length || network.Nodes.Single(node => node.Id == network.From(links[hops])).Regenerates
          from first in NarrowestOn(demand, new Route([.. links[..hops]]))
          from rest in Cuts(demand, links[hops..])
          select (Segment[])[first, .. rest];

    private IEnumerable<Segment> NarrowestOn(Demand demand, Route route) =>
        (from mode in network.Modes
         where network.Km(route) <= mode.MaxKm && (demand.Mode ?? mode.Id) == mode.Id
         let count = (int)Math.Ceiling(demand.Gbps!.Value / mode.Gbps)
         orderby count * mode.Slots, count
         select new Segment(route, mode, count)).Take(1);

    private IEnumerable<ImmutableArray<Segment>> Placings(Segment[] segments) => segments.Length == 0
        ? [[]]
        : from carriers in FirstSlots(segments[0].Count, segments[0].Mode.Slots, lowest: 0)
          from rest in Placings(segments[1..])
          select rest.Insert(0, segments[0] with { Carriers = carriers });

    private IEnumerable<ImmutableArray<int>> FirstSlots(int count, int width, int lowest) => count == 0
        ? [[]]
        : from first in Enumerable.Range(lowest, Math.Max(0, network.Wavelengths!.Value - width - lowest + 1))
          from rest in FirstSlots(count - 1, width, first + width)
          select rest.Insert(0, first);
}
