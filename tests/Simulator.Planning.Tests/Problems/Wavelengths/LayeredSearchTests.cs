using Simulator.Planning.Core;
using Simulator.Planning.Costs;
using Simulator.Planning.Oracles;
using Simulator.Planning.Paths;
using Simulator.Planning.Problems.Wavelengths;
using Simulator.Planning.Search;

namespace Simulator.Planning.Tests;

/// <summary>
/// QuikGraph is the oracle, on one wavelength at a time, with weights read from the circuits themselves.
/// </summary>
public class LayeredSearchTests
{
    private const int Networks = 18;

    /// <summary>More than one vector holds, and no multiple of that.</summary>
    private const int Wavelengths = 19;

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void On_every_wavelength_it_finds_a_route_as_cheap_as_the_library_does(bool isStatic)
    {
        foreach (var seed in Seeds.Chosen(Networks))
        {
            var layers = new HeldLayers(seed, isStatic);
            var dice = Dice.From(seed);

            var costs = layers.Run(slack: ChannelWeights.Closed);

            for (var wavelength = 0; wavelength < Wavelengths; wavelength++)
            {
                var cheapest = layers.CheapestByLibrary(wavelength);
                Assert.Equal(Math.Min(cheapest, ChannelWeights.Closed), costs[wavelength]);
                if (double.IsFinite(cheapest))
                    Assert.Equal(cheapest, layers.CostOf(layers.Search.Trace(wavelength, ref dice), wavelength));
            }
        }
    }

    [Fact]
    public void With_a_slack_the_costs_within_it_are_right_and_none_is_too_low()
    {
        const int slack = 40;
        foreach (var seed in Seeds.Chosen(Networks))
        {
            var layers = new HeldLayers(seed, isStatic: true);
            double[] cheapest = [.. Enumerable.Range(0, Wavelengths).Select(layers.CheapestByLibrary)];

            var costs = layers.Run(slack);

            foreach (var (cost, least) in costs.Zip(cheapest))
            {
                if (least < cheapest.Min() + slack)
                    Assert.Equal(least, cost);
                else
                    Assert.InRange(cost, Math.Min(least, ChannelWeights.Closed), ChannelWeights.Closed);
            }
        }
    }

    [Fact]
    public void A_search_of_the_higher_wavelengths_finds_on_them_what_the_library_does()
    {
        const int first = ChannelWeights.Lanes;
        foreach (var seed in Seeds.Chosen(Networks))
        {
            var layers = new HeldLayers(seed, isStatic: true);
            var cheapest = Enumerable.Range(first, Wavelengths - first).Select(layers.CheapestByLibrary);

            var costs = layers.Run(slack: ChannelWeights.Closed, first);

            Assert.Equal(cheapest.Select(cost => (int)Math.Min(cost, ChannelWeights.Closed)), costs);
        }
    }

    [Fact]
    public void Along_a_route_a_holder_weighs_once_for_each_run_of_links_that_it_shares()
    {
        foreach (var seed in Seeds.Chosen(Networks))
        {
            var layers = new HeldLayers(seed, isStatic: true);
            foreach (var route in layers.HeldRoutes)
            {
                var expected = Enumerable.Range(0, Wavelengths).Select(each => layers.WeightOfRuns(route, each));
                Assert.Equal(expected, layers.Along(route));
            }
        }
    }

    /// <summary>A table in which all demands but the first hold wavelengths, and a search for the first.</summary>
    private sealed class HeldLayers
    {
        private const int LinkPrice = 1;

        private readonly WavelengthTable table;
        private readonly ChannelWeights weights;
        private readonly SpanSet banned;

        public HeldLayers(int seed, bool isStatic)
        {
            var random = new Random(seed);
            var network = TiedNetworks.Draw(seed, Wavelengths);
            var demands = Given.RandomDemands(random, network, 80)
                .Select(demand => isStatic ? demand with { Window = Window.Always } : demand);
            table = new WavelengthTable(Problem.Offline(network, demands, new PlanningOptions()).Problem);
            banned = SpanSet.Empty.With([random.Next(network.Spans.Length), random.Next(network.Spans.Length)]);

            // Made before the table is filled, so that weights which are kept up to date must follow every change.
            weights = new ChannelWeights(table, Wavelengths);
            Search = new LayeredSearch(table, weights, [.. network.Links.Select(_ => LinkPrice)]);
            table.AssignRestFirstFit(Deadline.Never);
            foreach (var assignment in table.Assignments)
                table.SetWeight(assignment, Assignment.FirstWeight + 16 * random.Next(3));
            table.Unassign(Newcomer);
        }

        public LayeredSearch Search { get; }

        public IEnumerable<Route> HeldRoutes =>
            table.Solution.Circuits.Take(5).Select(circuit => circuit.Working.Route);

        private Assignment Newcomer => table.Assignments[0];

        private int Source => table.Network.IndexOf(Newcomer.Demand.Source);

        private int Destination => table.Network.IndexOf(Newcomer.Demand.Destination);

        public int[] Run(int slack, int first = 0)
        {
            weights.Prepare(Newcomer, Scenarios.All);
            return [.. Search.Run(Newcomer.Demand, banned, new IndexRange(first, Wavelengths - first), slack)];
        }

        public int[] Along(Route route) => [.. weights.Along(route, Wavelengths)];

        public int WeightOfRuns(Route route, int wavelength)
        {
            Assignment?[] holders = [.. route.Links.Select(link => HoldersOf(link, wavelength).SingleOrDefault())];
            var startingRuns = holders.Where((holder, hop) => hop == 0 || holder != holders[hop - 1]);
            return startingRuns.Sum(holder => holder?.Weight ?? 0);
        }

        public double CheapestByLibrary(int wavelength)
        {
            var graph = new NetworkGraph(table.Network, banned);
            return graph.DistancesFrom(Source, link => CostOf(link, wavelength))[Destination];
        }

        /// <summary>Fails unless the route joins the demand's ends, and keeps off the banned spans.</summary>
        public double CostOf(Route route, int wavelength)
        {
            var network = table.Network;
            Assert.Equal(route, network.Follow(Newcomer.Demand.Source, network.SpanIds(route)));
            Assert.Equal(Destination, network.Head(route.Links[^1]));
            Assert.False(banned.Cuts(route));
            return route.Links.Sum(link => CostOf(link, wavelength));
        }

        private double CostOf(Link link, int wavelength) =>
            LinkPrice + HoldersOf(link, wavelength).Sum(holder => holder.Weight);

        private IEnumerable<Assignment> HoldersOf(Link link, int wavelength) =>
            from other in table.Assignments
            where other.Demand.Window.Overlaps(Newcomer.Demand.Window)
            let way = other.Circuit?.Working
            where way is not null && way.Route.Links.Contains(link) && way.Wavelengths.Contains(wavelength)
            select other;
    }
}
