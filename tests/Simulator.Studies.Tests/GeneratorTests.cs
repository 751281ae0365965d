using Simulator.Contracts;
using Simulator.Planning.Search;

namespace Simulator.Studies.Tests;

public class GeneratorTests
{
    private static readonly Network Backbone = BuiltIn.ReadNetwork("usa29");

    [Fact]
    public void The_example_of_the_thesis_has_its_correlation_and_one_overlapping_pair_in_three()
    {
        Demand[] demands =
        [
            Given.Demand("1", "A B", "08:00 14:00", 2),
            Given.Demand("2", "A B", "11:00 13:00", 3),
            Given.Demand("3", "A B", "17:00 19:30", 2),
        ];

        var (correlation, overlap) = Simultaneity.Of(demands);

        Assert.Equal(0.43478, correlation, 5);
        Assert.Equal(1.0 / 3, overlap, 9);
    }

    [Fact]
    public void Overlap_counts_the_pairs_that_a_plain_comparison_finds()
    {
        var windows = Array.ConvertAll(Given.RandomDemands(new Random(1), Backbone, 60), demand => demand.Window);
        var pairs = windows.SelectMany((one, index) => windows[..index].Select(one.Overlaps)).ToList();

        Assert.Equal((double)pairs.Count(overlaps => overlaps) / pairs.Count, Simultaneity.Overlap(windows), 12);
    }

    [Theory]
    [InlineData(30, 0.01)]
    [InlineData(30, 0.8)]
    [InlineData(500, 0)]
    [InlineData(500, 0.01)]
    [InlineData(500, 0.5)]
    [InlineData(500, 0.99)]
    [InlineData(700, 1)]
    public void A_set_has_the_correlation_or_the_overlap_that_was_asked_for(int count, double target)
    {
        var day = new Window(DemandRecipe.UsualStart, DemandRecipe.UsualStart + TimeSpan.FromDays(1));
        foreach (var seed in new long[] { 1, 2, -3 })
        {
            var correlated = new DemandRecipe { Count = count, Correlation = target }.Draw(Backbone, seed);
            var overlapping = new DemandRecipe { Count = count, Overlap = target }.Draw(Backbone, seed);

            Assert.Equal(target, Simultaneity.Of(correlated).Correlation, 0.003);
            Assert.Equal(target, Simultaneity.Of(overlapping).Overlap, 0.003);
            Demand[] both = [.. correlated, .. overlapping];
            Assert.All(both, demand => Assert.True(day.Covers(demand.Window)));
            Assert.All(both, demand => Assert.Null(DemandRules.Refuse(Backbone, demand)));
        }
    }

    [Fact]
    public void A_seed_names_one_set()
    {
        var recipe = new DemandRecipe { Correlation = 0.5 };

        Assert.Equal(recipe.Draw(Backbone, 7), recipe.Draw(Backbone, 7));
        Assert.NotEqual(recipe.Draw(Backbone, 7), recipe.Draw(Backbone, 8));
    }

    [Fact]
    public void A_correlation_below_what_a_crowded_day_allows_is_refused_with_a_range_whose_end_can_be_reached()
    {
        var crowded = new DemandRecipe { Count = 30, Lightpaths = new(1, 1), Resolution = TimeSpan.FromHours(1) };

        var refusal = Assert.Throws<PlanningException>(() => (crowded with { Correlation = 0.1 }).Draw(Backbone, 1));

        // Six of the 24 hours hold two demands each.
        Assert.Contains("runs from 0.4 to 1", refusal.Message);
        Assert.Equal(0.4, Simultaneity.Of((crowded with { Correlation = 0.4 }).Draw(Backbone, 1)).Correlation, 9);
    }

    [Fact]
    public void An_overlap_between_two_steps_is_refused_with_both()
    {
        var recipe = new DemandRecipe { Count = 3, Overlap = 0.5 };

        var refusal = Assert.Throws<PlanningException>(() => recipe.Draw(Backbone, 1));

        Assert.Contains("the nearest are 0.3333 and 0.6667", refusal.Message);
    }

    [Fact]
    public void Asymmetric_traffic_is_split_40_40_20_around_the_best_connected_fifth()
    {
        var star = Given.Network("A-B A-C A-D A-E A-F B-G B-H B-I B-J");

        var demands = new DemandRecipe { Count = 200, Pairs = Pairing.Asymmetric }.Draw(star, 1);

        Assert.Equal([40, 80, 80], demands.CountBy(LargeEnds).OrderBy(each => each.Key).Select(each => each.Value));

        static int LargeEnds(Demand demand) =>
            new[] { demand.Source, demand.Destination }.Count(node => node is "A" or "B");
    }

    [Fact]
    public void A_static_set_can_take_every_pair_once_with_a_mean_size_that_is_no_whole_number()
    {
        var recipe = new DemandRecipe
        {
            Count = 42,
            Shape = TimeShape.Static,
            Pairs = Pairing.Distinct,
            Lightpaths = new(4.5, 4.5),
        };

        var demands = recipe.Draw(BuiltIn.ReadNetwork("usa7"), 1);

        Assert.Equal(42, demands.DistinctBy(demand => (demand.Source, demand.Destination)).Count());
        Assert.Equal(189, demands.Sum(demand => demand.Lightpaths));
        Assert.All(demands, demand => Assert.InRange(demand.Lightpaths, 4, 5));
        Assert.All(demands, demand => Assert.Equal(Window.Always, demand.Window));
    }

    [Fact]
    public void A_week_is_busiest_on_working_days_at_noon()
    {
        var week = new DemandRecipe { Count = 5000, Shape = TimeShape.Week }.Draw(Backbone, 1);
        int ActiveAt(string time) => week.Count(demand => demand.Window.Contains(Given.Time(time)));

        Assert.True(ActiveAt("2030-01-09T12:30:00Z") > 3 * ActiveAt("2030-01-12T12:30:00Z"));
        Assert.True(ActiveAt("2030-01-09T12:30:00Z") > 3 * ActiveAt("2030-01-09T05:30:00Z"));
    }

    [Fact]
    public void Cuts_favour_long_spans_and_alternate_with_repairs()
    {
        var year = new TimeGrid(DemandRecipe.UsualStart, TimeSpan.FromDays(365), TimeSpan.FromSeconds(1));
        var ring = Given.Network("A-B:900 B-C:50 C-D:25 D-A:25");

        var commands = RandomCuts.Draw(ring, count: 300, year, meanRepair: TimeSpan.FromHours(4), seed: 1);

        Assert.Equal(commands.OrderBy(command => command.At), commands);
        Assert.Equal(600, commands.DistinctBy(command => command.MessageId).Count());
        Assert.InRange(commands.Count(command => command is Fail { Id: "A-B" }), 200, 290);
        var bySpan = commands.Cast<TargetedCommand>().GroupBy(command => command.Id);
        Assert.All(bySpan.SelectMany(span => span.Chunk(2)), pair => Assert.True(pair is [Fail, Repair]));
    }

    [Theory]
    [InlineData("nsfnet", 14, 21)]
    [InlineData("nsfnet-flex", 14, 22)]
    [InlineData("cost239-flex", 11, 26)]
    [InlineData("usa7", 7, 14)]
    [InlineData("usa12", 12, 25)]
    [InlineData("usa28", 28, 45)]
    [InlineData("usa29", 29, 44)]
    public void A_built_in_network_has_the_size_of_its_source_and_can_protect_every_pair(
        string name, int nodes, int spans)
    {
        var network = BuiltIn.ReadNetwork(name);
        var demands = new DemandRecipe { Count = nodes * (nodes - 1), Pairs = Pairing.Distinct }.Draw(network, 1);

        Assert.Equal((nodes, spans), (network.Nodes.Length, network.Spans.Length));
        var guarded = new PlanningOptions { Protection = Protection.Dedicated, Paths = 1 };
        Assert.Empty(Problem.Offline(network, demands, guarded).Settled.Rejections);
    }
}
