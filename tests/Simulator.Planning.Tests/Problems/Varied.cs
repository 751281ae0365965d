using Simulator.Planning.Algorithms;
using Simulator.Planning.Search;

namespace Simulator.Planning.Tests;

/// <summary>Random problems with everything that colouring must respect.</summary>
internal static class Varied
{
    /// <summary>
    /// Some spans have their own count or share a risk, and without conversion some nodes have coarse switches.
    /// </summary>
    public static Network Network(Random random, int? wavelengths, bool coarse)
    {
        var plain = Given.RandomNetwork(random, nodes: 7, chords: 5);
        var nodes = plain.Nodes.Select(node => coarse ? Given.RandomSwitch(random, plain, node) : node);
        var spans = plain.Spans.Select(span => span with
        {
            Wavelengths = wavelengths is not null && random.Next(4) == 0 ? random.Next(2, 12) : null,
            Risks = random.Next(6) == 0 ? ["duct"] : [],
        });
        return new Network("varied", nodes, spans, wavelengths, bandSize: 2);
    }

    public static Demand[] Demands(Random random, Network network, int count)
    {
        Protection[] protections = [Protection.None, Protection.None, Protection.Dedicated, Protection.Shared];
        var demands = Given.RandomDemands(random, network, count, mostLightpaths: 3, protections);
        return [.. demands.Select(demand => demand with { Duplex = random.Next(5) == 0 })];
    }

    /// <summary>Few enough demands for brute force, on so few spans that they get in each other's way.</summary>
    public static (Network Network, Demand[] Demands) Tiny(Random random, int? wavelengths, bool coarse)
    {
        var plain = Given.RandomNetwork(random, nodes: 4, chords: 1);
        var nodes = plain.Nodes.Select(node => coarse ? Given.RandomSwitch(random, plain, node) : node);
        var network = new Network("tiny", nodes, plain.Spans, wavelengths, bandSize: 2);
        Protection[] protections =
            [Protection.None, Protection.None, Protection.None, Protection.Dedicated, Protection.Shared];
        var demands = Given.RandomDemands(random, network, count: 5, mostLightpaths: 2, protections);
        return (network, [.. demands.Select(demand => demand with { Duplex = random.Next(3) == 0 })]);
    }

    /// <summary>
    /// A problem of the daemon's kind: first fit has placed every demand, and a third of them may no longer move.
    /// </summary>
    public static Problem Live(Network network, IEnumerable<Demand> demands, PlanningOptions options)
    {
        var offline = Problem.Offline(network, demands, options).Problem;
        var circuits = new FirstFit().Solve(offline, new SearchControl()).Circuits;
        Circuit[] movable = [.. circuits.Skip(circuits.Count / 3)];
        var lit = offline.Fixed.Add(circuits.Take(circuits.Count / 3));
        var around = new Surroundings(offline.Options, lit, offline.Costs, offline.Routes, offline.Outages);
        return new Problem(around, [.. movable.Select(circuit => circuit.Demand)]) { Incumbent = movable };
    }
}
