using System.Collections.Concurrent;
using Simulator.Planning.Algorithms;
using Simulator.Planning.Paths;
using Simulator.Planning.Search;

namespace Simulator.Planning.Tests;

public class AutoRoutingTests
{
    private static readonly PlanningOptions Quick = new() { Effort = 0.02 };

    /// <summary>The way from A to C through B is the longer one.</summary>
    private static readonly Network Triangle = Given.Network("A-B B-C A-C");

    private static readonly Demand[] Relay =
    [
        Given.Demand("x", "A B", "08:00 09:00", 2),
        Given.Demand("y", "B C", "08:00 09:00", 2),
        Given.Demand("late", "A C", "09:00 10:00", 2),
    ];

    [Fact]
    public void A_demand_takes_the_long_way_over_channels_that_others_have_paid_for()
    {
        var solution = Planner.Solve(Triangle, Relay, Quick);

        Assert.Equal(["A-B", "B-C"], Triangle.SpanIds(solution.Circuits[2].Working.Route));
        Assert.Equal(4, solution.Bound);
    }

    [Fact]
    public void A_search_that_meets_its_bound_does_not_wait_for_its_time_limit()
    {
        var solution = Planner.Solve(Triangle, Relay, Quick, new SearchControl(TimeSpan.FromDays(1)));

        Assert.Equal(4, Channels(Triangle, solution));
    }

    [Fact]
    public void A_small_problem_is_solved_even_when_no_time_is_left() =>
        Assert.Equal(4, Channels(Triangle, Planner.Solve(Triangle, Relay, Quick, new SearchControl(TimeSpan.Zero))));

    [Fact]
    public void Congestion_spreads_what_overlaps_and_sends_nothing_else_the_long_way()
    {
        Demand[] demands =
        [
            Given.Demand("x", "A C", "08:00 09:00", 3),
            Given.Demand("y", "A C", "08:00 09:00", 3),
            Given.Demand("back", "C A", "08:00 09:00"),
        ];

        var solution = Planner.Solve(Triangle, demands, Quick with { Objective = Objective.Congestion });

        Assert.Equal(3, Costing.Of(Triangle, solution, Quick).Congestion);
        Assert.Equal(10, Channels(Triangle, solution));
    }

    [Theory]
    [InlineData(Conversion.None)]
    [InlineData(Conversion.Full)]
    public void Carrying_a_demand_comes_before_saving_channels(Conversion conversion)
    {
        Demand[] demands = [Given.Demand("x", "A C", "08:00 10:00", 2), Given.Demand("y", "A C", "09:00 11:00", 2)];

        var solution = Planner.Solve(Triangle, demands, Quick with { Wavelengths = 3, Conversion = conversion });

        Assert.Empty(solution.Rejections);
        Assert.Equal(6, Channels(Triangle, solution));
    }

    [Fact]
    public void Where_a_demand_is_rejected_the_bound_is_for_those_that_are_carried()
    {
        Demand[] demands =
            [Given.Demand("small", "A B", "08:00 10:00", 2), Given.Demand("large", "A B", "09:00 11:00", 3)];

        var solution = Planner.Solve(Given.Network("A-B", wavelengths: 4), demands, Quick);

        Assert.Equal("small", solution.Rejections.Single().Demand.Id);
        Assert.Equal(3, solution.Bound);
    }

    [Fact]
    public void With_all_paths_a_route_beyond_the_four_shortest_may_be_taken_and_the_bound_allows_for_any()
    {
        var network = Given.Network("A-C#1 A-C#2 A-C#3 A-C#4 A-B:9 B-C:9");
        Demand[] demands = [Relay[0] with { MaxKm = 9 }, Relay[1] with { MaxKm = 9 }, Relay[2]];

        var four = Planner.Solve(network, demands, Quick);
        var all = Planner.Solve(network, demands, Quick with { Paths = PlanningOptions.AllPaths });

        Assert.Equal((6, 6), (Channels(network, four), four.Bound));
        Assert.Equal((4, 4), (Channels(network, all), all.Bound));
    }

    [Fact]
    public void A_demand_far_larger_than_the_rest_does_not_spoil_their_routes()
    {
        var network = Given.Network("A-B B-C A-C D-E D-F F-E");
        var small =
            from copy in Enumerable.Range(0, 300)
            from demand in Relay
            select demand with { Id = $"{demand.Id}{copy}", Lightpaths = 1 };
        var huge = Given.Demand("huge", "D E", "08:00 10:00", 4096);

        var solution = Planner.Solve(network, [.. small, huge], Quick with { Conversion = Conversion.Full });

        Assert.Equal(600 + 4096, Channels(network, solution));
    }

    [Fact]
    public void A_search_that_is_stopped_returns_the_best_plan_that_it_has_reported()
    {
        var random = new Random(4);
        var network = Varied.Network(random, wavelengths: null, coarse: false);
        using var stop = new CancellationTokenSource();
        var reports = new ConcurrentQueue<SearchProgress>();
        var control = new SearchControl(watcher: NoteAndStop, stop: stop.Token);

        var solution =
            Planner.Solve(network, Varied.Demands(random, network, 80), new PlanningOptions { Effort = 1e6 }, control);

        var bestReported = reports.Min(report => report.Cost!.Value);
        Assert.InRange(Channels(network, solution), reports.First().Bound!.Value, bestReported);

        void NoteAndStop(SearchProgress progress)
        {
            reports.Enqueue(progress);
            stop.Cancel();
        }
    }

    [Fact]
    public void In_the_daemon_a_booking_moves_onto_channels_paid_for_in_the_past()
    {
        var (empty, _) = Problem.Offline(Triangle, Relay, new PlanningOptions { Conversion = Conversion.Full });
        Circuit[] direct = [.. empty.Demands.Select(demand => empty.OptionsOf(demand)[0].For(demand))];
        var past = empty.Fixed.Add(direct[..2]);
        var paid = empty.Costs;
        foreach (var circuit in direct[..2])
            paid = paid.PayFor(past, circuit, circuit.Demand.Window);
        var around = new Surroundings(empty.Options, empty.Fixed, paid, empty.Routes, Outages.None);
        var problem = new Problem(around, [direct[2].Demand]) { Incumbent = [direct[2]] };

        var solution = new AutoRouting().Solve(problem, new SearchControl());

        Assert.Equal(4, problem.ScoreOf(solution).Cost);
    }

    [Theory]
    [InlineData(Objective.Channels, "auto")]
    [InlineData(Objective.Congestion, "auto")]
    [InlineData(Objective.Channels, "exact")]
    [InlineData(Objective.Blocked, "exact")]
    public void In_the_daemon_nothing_is_rejected_or_overfilled_and_the_cost_never_rises(
        Objective objective,
        string algorithm)
    {
        var gains = new List<double>();
        foreach (var seed in Seeds.Chosen(8))
        {
            var random = new Random(seed);
            var options = new PlanningOptions
            {
                Objective = objective,
                Algorithm = algorithm,
                Conversion = Conversion.Full,
                Paths = 2,
            };
            var network = Varied.Network(random, wavelengths: 10, coarse: false);
            var problem = Varied.Live(network, Varied.Demands(random, network, 20), options);

            var solution = Catalogue.Find(options, live: true).Solve(problem, new SearchControl());

            Assert.Empty(solution.Rejections);
            var before = problem.Costs.ValueOf(problem.Fixed.Add(problem.Incumbent!));
            gains.Add(before - Checked.CostOf(problem, solution));
        }

        Assert.True(gains.Min() >= 0 && gains.Max() > 0, string.Join(' ', gains));
    }

    private static int Channels(Network network, Solution solution) =>
        Costing.Of(network, solution, Quick).Channels!.Value;
}
