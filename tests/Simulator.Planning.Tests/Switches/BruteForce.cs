using Simulator.Planning.Problems.Switches;

namespace Simulator.Planning.Tests;

/// <summary>Places switches by trying every choice of them, cheapest first, with every route and wavelength.</summary>
internal sealed class BruteForce(Network network, Demand[] demands, PlanningOptions options)
{
    /// <summary>Null if nothing carries every demand.</summary>
    public double? Cost()
    {
        var parts = options.Split ? demands.SelectMany(each => Enumerable.Repeat(each with { Lightpaths = 1 }, each.Lightpaths)) : demands;
        Circuit[][] choices = [.. parts.Select(part => Circuits(part).ToArray())];
        if (!Fits(choices, [.. new int[network.LinkCount].Select(_ => 1)]))
            return null;
        return options.PortCost * EveryChoice().OrderBy(Ports).Where(widths => Fits(choices, widths)).Select(Ports).First();
    }

    private int Ports(int[] widths) => widths.Sum(width => network.Wavelengths!.Value / width);

    /// <summary>The width at the tail of each link. A node with one span has nothing to part, so it stays a fibre switch.</summary>
    private IEnumerable<int[]> EveryChoice()
    {
        int[] kinds = [network.Wavelengths!.Value, network.BandSize!.Value, 1];
        IEnumerable<int[]> choices = [[.. Enumerable.Repeat(kinds[0], network.LinkCount)]];
        var nodes = network.Nodes.Select((_, node) => network.Exits(node).ToArray()).Where(exits => exits.Length > 1);
        foreach (var site in options.MixedNodes ? nodes.SelectMany(exits => exits.Chunk(1)) : nodes)
            choices = choices.SelectMany(_ => kinds, (widths, kind) => Fabric.With(widths, site.Select(end => end.Index), kind));
        return choices;
    }

    private IEnumerable<Circuit> Circuits(Demand demand) =>
        from links in Walks([], network.IndexOf(demand.Source), demand)
        from bits in Enumerable.Range(0, 1 << network.Wavelengths!.Value)
        where int.PopCount(bits) == demand.Lightpaths
        let wavelengths = Enumerable.Range(0, network.Wavelengths!.Value).Where(wavelength => (bits >> wavelength & 1) == 1)
        select new Circuit(demand, new Way(new Route([.. links]), [.. wavelengths]));

    private IEnumerable<Link[]> Walks(Link[] walk, int node, Demand demand) =>
        node == network.IndexOf(demand.Destination) ? [walk] : network.Exits(node)
            .Where(link => options.Split ? !walk.Contains(link) : walk.All(earlier => network.Tail(earlier) != network.Head(link)))
            .SelectMany(link => Walks([.. walk, link], network.Head(link), demand));

    private static bool Fits(Circuit[][] choices, int[] widths) =>
        choices is not [var first, .. var rest] || (choices.All(each => each.Length > 0) && first.Any(circuit =>
            Fits([.. rest.Select(others => others.Where(other => !Clash(circuit, other, widths)).ToArray())], widths)));

    private static bool Clash(Circuit one, Circuit other, int[] widths)
    {
        var (first, second, unit) = (one.Working.Route.Links, other.Working.Route.Links, 0);
        for (var i = 0; i < first.Length; i++)
        {
            if (second.IndexOf(first[i]) is not (>= 0 and var j))
                continue;
            unit = Math.Max(unit, 1);
            if (i > 0 && j > 0 && first[i - 1] != second[j - 1])
                unit = new[] { first[i], first[i - 1].Reverse, second[j - 1].Reverse }.Max(end => Math.Max(unit, widths[end.Index]));
            if (i + 1 < first.Length && j + 1 < second.Length && first[i + 1] != second[j + 1])
                unit = new[] { first[i].Reverse, first[i + 1], second[j + 1] }.Max(end => Math.Max(unit, widths[end.Index]));
        }
        return unit > 0 && one.Demand.Window.Overlaps(other.Demand.Window)
            && one.Working.Wavelengths.Any(a => other.Working.Wavelengths.Any(b => a / unit == b / unit));
    }
}
