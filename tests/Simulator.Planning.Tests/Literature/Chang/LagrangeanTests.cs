using Simulator.Planning.Core;
using Simulator.Planning.Literature;
using Simulator.Planning.Problems.Switches;
using Simulator.Planning.Search;

namespace Simulator.Planning.Tests;

/// <summary>The parts of Chang's relaxation.</summary>
public class LagrangeanTests
{
    [Fact]
    public void The_first_subproblem_finds_the_cheapest_lightpaths_that_share_no_channel()
    {
        var network = Given.Network("A-B A-C B-C B-D C-D", wavelengths: 2).WithBandSize(1);
        foreach (var seed in Seeds.Chosen(30))
        {
            var random = new Random(seed);
            var lightpaths = 2 + seed % 3;
            var problem = Pose(network, Given.Demand("x", "A D", "08:00 09:00", lightpaths));
            var multipliers = new Multipliers(problem);
            for (var arc = 0; arc < multipliers.Values.Length; arc++)
                multipliers.Values[arc] = random.Next(4) == 0 ? random.Next(100) : 0;
            var uses = new int[multipliers.Values.Length];

            var subproblem = new PathSubproblem(problem, multipliers);
            subproblem.Solve(problem.Demands[0], LayerCosts.Of(problem, multipliers), uses);

            var everyShare =
                from first in CheapestByCount(problem, multipliers, wavelength: 0).Index()
                from second in CheapestByCount(problem, multipliers, wavelength: 1).Index()
                where first.Index + second.Index == lightpaths
                select first.Item + second.Item;
            Assert.Equal(everyShare.Min(), multipliers.Values.Select((price, arc) => price * uses[arc]).Sum());
        }
    }

    [Fact]
    public void The_dual_rises_above_the_dearest_switches_where_not_everything_fits()
    {
        var network = Given.Network("A-B B-C", wavelengths: 4);
        Demand[] demands = [Given.Demand("x", "A C", "08:00 09:00", 4), Given.Demand("y", "B C", "08:00 09:00", 4)];
        var problem = Pose(network, demands);
        var dual = new LagrangeanDual(problem, stepScalar: 2, patience: 20);

        for (var iteration = 0; iteration < 300; iteration++)
        {
            dual.Relax(Deadline.Never);
            dual.TryStep(2 * problem.MostPorts);
        }

        Assert.True(dual.Bound > problem.MostPorts);
    }

    private static SwitchProblem Pose(Network network, params Demand[] demands)
    {
        var options = new PlanningOptions { Objective = Objective.Switches, Split = true };
        return SwitchProblem.Of(Problem.Offline(network, demands, options).Problem);
    }

    /// <summary>The least that none, one and two lightpaths pay on a wavelength, by trying all routes.</summary>
    private static long[] CheapestByCount(SwitchProblem problem, Multipliers multipliers, int wavelength)
    {
        var routes = new RouteEnumeration(problem, mostSteps: 100_000).RoutesOf(problem.Demands[0])!;
        var pairs =
            from one in routes
            from other in routes
            where !one.Intersect(other).Any()
            select PriceOf(one) + PriceOf(other);
        return [0, routes.Min(PriceOf), pairs.Min()];

        long PriceOf(int[] links) => links.Sum(PriceOfLink) + problem.Graph.TurnsOf(links).Sum(PriceOfTurn);

        long PriceOfLink(int link) => multipliers.Values[multipliers.Along(wavelength, link)];

        long PriceOfTurn(int turn) => Multipliers.Kinds.Min(kind => multipliers.Passing(wavelength, kind, turn));
    }
}
