using Simulator.Planning.Algorithms;
using Simulator.Planning.Core;
using Simulator.Planning.Search;

namespace Simulator.Planning.Tests;

public class DeadlineTests
{
    /// <summary>
    /// The deadline passes at so many points of each run, spread evenly over the logarithm of its looks at the clock.
    /// </summary>
    private const int Points = 10;

    private static readonly PlanningOptions Bands = new() { Objective = Objective.Ports, BandSize = 2 };
    private static readonly PlanningOptions Switches =
        new() { Objective = Objective.Switches, Wavelengths = 8, BandSize = 2 };

    private static readonly Dictionary<string, PlanningOptions> Cases = new()
    {
        ["channels"] = new(),
        ["any route"] = new() { Paths = PlanningOptions.AllPaths, Wavelengths = 4 },
        ["shared, tight"] = new() { Protection = Protection.Shared, Wavelengths = 8 },
        ["converting, tight"] = new() { Protection = Protection.Shared, Wavelengths = 8, Conversion = Conversion.Full },
        ["congestion"] = new() { Objective = Objective.Congestion },
        ["wavelengths"] = new() { Objective = Objective.Wavelengths },
        ["blocked"] = new() { Objective = Objective.Blocked, Wavelengths = 4 },
        ["modes"] = new() { Objective = Objective.Blocked },
        ["ports"] = new() { Objective = Objective.Ports },
        ["bands"] = Bands,
        ["bands, tight"] = Bands with { Wavelengths = 4 },
        ["bands by tabu"] = Bands with { Algorithm = "tabu" },
        ["switches"] = Switches with { Split = true },
        ["lagrangean"] = Switches with { Algorithm = "lagrangean", MixedNodes = true },
        ["upgrade"] = Switches with { Algorithm = "upgrade", Wavelengths = 4 },
        ["exact"] = new() { Algorithm = "exact" },
        ["tabu"] = new() { Algorithm = "tabu", Protection = Protection.Shared },
        ["annealing"] = new() { Algorithm = "annealing" },
        ["sequential"] = new() { Algorithm = "sequential" },
        ["first-fit"] = new() { Algorithm = "first-fit", Wavelengths = 4 },
    };

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Wherever_the_deadline_passes_the_plan_is_valid_and_its_bound_holds(string name)
    {
        var (network, demands, options) = Situation(name);
        var counting = new JumpingClock(afterLooks: long.MaxValue);
        var unhurried = Solve(network, demands, options, counting);
        var best = Plan.Of(network, unhurried, options).Cost;

        for (var point = 0; point <= Points; point++)
        {
            var looks = (long)Math.Pow(counting.Looks, (double)point / Points);
            var solution = Solve(network, demands, options, new JumpingClock(looks));

            Assert.Empty(Verifier.Check(network, demands, Plan.Of(network, solution, options)).Faults);
            if (options.Objective == Objective.Blocked || best.Blocked == 0)
                Assert.False(solution.Bound > best.Of(options.Objective), $"Too high a bound after {looks} looks.");
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_run_that_begins_too_late_lists_one_route_for_each_demand_and_searches_nothing(string name)
    {
        var (network, demands, options) = Situation(name);
        var reports = 0;
        var deadline = DeadlineBy(new JumpingClock(afterLooks: 1));
        var control = new SearchControl(watcher: _ => reports++) { Deadline = deadline };

        var solution = Planner.Solve(network, demands, options with { Effort = 1000 }, control);

        Assert.Equal((true, 0, null), (solution.IsUnsearched, reports, solution.Bound));
        Assert.NotEmpty(solution.Circuits);
        Assert.InRange(solution.Hurried, solution.Circuits.Count, demands.Length);
    }

    [Fact]
    public void A_plan_that_no_search_has_touched_says_so()
    {
        var (network, demands, options) = Situation("channels");
        var reports = 0;
        for (var looks = 1; reports == 0; looks++)
        {
            var control = new SearchControl(watcher: _ => reports++) { Deadline = DeadlineBy(new JumpingClock(looks)) };

            var solution = Planner.Solve(network, demands, options, control);

            Assert.True(solution.IsUnsearched || reports > 0, $"After {looks} looks it neither searched nor said so.");
        }
    }

    [Fact]
    public void A_search_whose_deadline_passes_keeps_what_it_has_found()
    {
        var (network, demands, options) = Situation("channels");
        var clock = new JumpingClock(afterLooks: long.MaxValue);
        var onShortestRoutes = CostOf(Planner.Solve(network, demands, options with { Algorithm = "shortest" }));
        var control = new SearchControl(watcher: JumpOnAGain) { Deadline = DeadlineBy(clock) };

        var solution = Planner.Solve(network, demands, options with { Effort = 1000 }, control);

        Assert.True(CostOf(solution) < onShortestRoutes);

        int? CostOf(Solution plan) => Costing.Of(network, plan, options).Channels;

        void JumpOnAGain(SearchProgress progress)
        {
            if (progress.Cost < onShortestRoutes)
                clock.Jump();
        }
    }

    [Theory]
    [InlineData("channels")]
    [InlineData("shared, tight")]
    [InlineData("modes")]
    public void The_quickest_plan_is_the_one_that_first_fit_makes(string name)
    {
        var (network, demands, options) = Situation(name);
        var (problem, _) = Problem.Offline(network, demands, options);

        var quick = QuickPlan.Of(problem);

        var plain = new FirstFit().Solve(problem, new SearchControl());
        Assert.Equal(Spelled(plain), Spelled(quick));

        static IEnumerable<string> Spelled(Solution solution) =>
            from circuit in solution.Circuits
            orderby circuit.Demand.Id
            from way in circuit.Ways
            from link in way.Route.Links
            select $"{circuit.Demand.Id} {link.Index} {string.Join(',', way.ChannelsOn(link))}";
    }

    private static (Network Network, Demand[] Demands, PlanningOptions Options) Situation(string name)
    {
        var random = new Random(1);
        var hasModes = name == "modes";
        var network = hasModes
            ? Flex.Network(random, nodes: 6, chords: 4, slots: 16)
            : Given.RandomNetwork(random, nodes: 6, chords: 4);
        var options = Planner.Resolve(network, Cases[name] with { Effort = 0.002, Threads = 1 });
        var demands = hasModes
            ? Flex.Demands(random, network, count: 24)
            : Given.RandomDemands(random, network, count: 24, mostLightpaths: 2, options.Protection);
        return (options.Apply(network), demands, options);
    }

    private static Deadline DeadlineBy(TimeProvider clock) => new(TimeSpan.FromHours(1), clock, CancellationToken.None);

    private static Solution Solve(Network network, Demand[] demands, PlanningOptions options, TimeProvider clock) =>
        Planner.Solve(network, demands, options, new SearchControl { Deadline = DeadlineBy(clock) });

    /// <summary>Stands still until it has been read so many times, and is a day later from then on.</summary>
    private sealed class JumpingClock(long afterLooks) : TimeProvider
    {
        private long looks;
        private long jumpsAfter = afterLooks;

        public long Looks => looks;

        public override long TimestampFrequency => TimeSpan.TicksPerSecond;

        public void Jump() => jumpsAfter = 0;

        public override long GetTimestamp() => Interlocked.Increment(ref looks) > jumpsAfter ? TimeSpan.TicksPerDay : 0;
    }
}
