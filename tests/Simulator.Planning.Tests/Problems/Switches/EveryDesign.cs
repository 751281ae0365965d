namespace Simulator.Planning.Tests;

/// <summary>
/// Places switches by trying every choice of them, cheapest first, with every route and wavelength. A choice gives each
/// link the granularity of the switch at its tail.
/// </summary>
internal sealed class EveryDesign(Network network, Demand[] demands, PlanningOptions options)
{
    private readonly int wavelengths = network.Wavelengths!.Value;

    /// <summary>Null if nothing carries every demand.</summary>
    public double? Cost()
    {
        var parts = options.Split ? demands.SelectMany(OneLightpathEach) : demands;
        Circuit[][] candidates = [.. parts.Select(part => EveryCircuit(part).ToArray())];
        if (!Fit(candidates, Everywhere(1)))
            return null;

        var cheapest = EveryChoice().OrderBy(Ports).First(choice => Fit(candidates, choice));
        return options.PortCost * Ports(cheapest);
    }

    private static IEnumerable<Demand> OneLightpathEach(Demand demand) =>
        Enumerable.Repeat(demand with { Lightpaths = 1 }, demand.Lightpaths);

    private static int[] With(int[] choice, Link[] site, int granularity) =>
        [.. choice.Select((present, end) => site.Contains(new Link(end)) ? granularity : present)];

    /// <summary>Whether each part can have one of its candidates, so that no two clash.</summary>
    private bool Fit(Circuit[][] candidates, int[] choice)
    {
        if (candidates is not [var first, .. var rest])
            return true;
        if (candidates.Any(ofPart => ofPart.Length == 0))
            return false;
        return first.Any(circuit => Fit([.. rest.Select(ofPart => Beside(circuit, ofPart, choice))], choice));
    }

    private Circuit[] Beside(Circuit circuit, Circuit[] others, int[] choice) =>
        [.. others.Where(other => !Clash(circuit, other, choice))];

    private bool Clash(Circuit one, Circuit other, int[] choice)
    {
        var unit = UnitToKeepApart(one.Working.Route.Links, other.Working.Route.Links, choice);
        if (unit == 0 || !one.Demand.Window.Overlaps(other.Demand.Window))
            return false;
        return one.Working.Wavelengths.Any(own => other.Working.Wavelengths.Any(theirs => own / unit == theirs / unit));
    }

    /// <summary>The coarsest switch at which two routes join or part, or 1, or 0 if they share no link.</summary>
    private int UnitToKeepApart(ImmutableArray<Link> first, ImmutableArray<Link> second, int[] choice)
    {
        var unit = 0;
        for (var hop = 0; hop < first.Length; hop++)
        {
            var otherHop = second.IndexOf(first[hop]);
            if (otherHop < 0)
                continue;

            unit = Math.Max(unit, 1);
            if (hop > 0 && otherHop > 0 && first[hop - 1] != second[otherHop - 1])
                unit = Math.Max(unit, Coarsest(first[hop], first[hop - 1].Reverse, second[otherHop - 1].Reverse));
            if (hop + 1 < first.Length && otherHop + 1 < second.Length && first[hop + 1] != second[otherHop + 1])
                unit = Math.Max(unit, Coarsest(first[hop].Reverse, first[hop + 1], second[otherHop + 1]));

            Link[] onward = [.. first.Skip(hop + 1).Take(1), .. second.Skip(otherHop + 1).Take(1)];
            if (options.Drop == DropRule.Whole && onward is [var only])
                unit = Math.Max(unit, Coarsest(first[hop].Reverse, only));
        }
        return unit;

        int Coarsest(params Link[] ends) => ends.Max(end => choice[end.Index]);
    }

    private int[] Everywhere(int granularity) => [.. Enumerable.Repeat(granularity, network.LinkCount)];

    private int Ports(int[] choice) => choice.Sum(granularity => wavelengths / granularity);

    /// <summary>A node with one span has nothing to part, so it stays a fibre switch.</summary>
    private IEnumerable<int[]> EveryChoice()
    {
        int[] granularities = [wavelengths, network.BandSize!.Value, 1];
        var nodes = network.Nodes.Select((_, node) => network.Exits(node).ToArray()).Where(exits => exits.Length > 1);
        var sites = options.MixedNodes ? nodes.SelectMany(exits => exits.Chunk(1)) : nodes;
        IEnumerable<int[]> choices = [Everywhere(wavelengths)];
        foreach (var site in sites)
            choices = choices.SelectMany(_ => granularities, (choice, granularity) => With(choice, site, granularity));
        return choices;
    }

    private IEnumerable<Circuit> EveryCircuit(Demand demand) =>
        from links in Walks([], network.IndexOf(demand.Source), demand)
        from bits in Enumerable.Range(0, 1 << wavelengths)
        where int.PopCount(bits) == demand.Lightpaths
        let taken = Enumerable.Range(0, wavelengths).Where(wavelength => (bits >> wavelength & 1) == 1)
        select new Circuit(demand, new Way(new Route([.. links]), [.. taken]));

    private IEnumerable<Link[]> Walks(Link[] walk, int node, Demand demand)
    {
        if (node == network.IndexOf(demand.Destination))
            return [walk];
        return network.Exits(node)
            .Where(link => MayGoOn(walk, link))
            .SelectMany(link => Walks([.. walk, link], network.Head(link), demand));
    }

    private bool MayGoOn(Link[] walk, Link link) =>
        options.Split ? !walk.Contains(link) : walk.All(earlier => network.Tail(earlier) != network.Head(link));
}
