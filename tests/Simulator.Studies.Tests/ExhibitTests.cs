using Simulator.Planning.Problems.Routing;

namespace Simulator.Studies.Tests;

public class ExhibitTests
{
    private static readonly Heading Heading = new("x", "X", "");
    private static readonly Level Theirs = new("theirs", "theirs", []), Ours = new("ours", "ours", []);
    private static readonly Selection OursAgainstTheirs = new([new Factor("method", [Ours])], [Theirs]);

    [Fact]
    public void An_interval_is_Students()
    {
        var estimate = Estimate.Of([1, 2, 3]);

        Assert.Equal(2, estimate.Mean);
        Assert.Equal(4.30265 / Math.Sqrt(3), estimate.High - 2, 4);
    }

    [Fact]
    public void A_gain_is_taken_seed_by_seed_and_stands_beside_the_source()
    {
        var outcomes =
            ExperimentOutcomes((Channels(100), Channels(90)), (Channels(1000), Channels(900)), (RunOutcome.Failed("No memory."), Channels(1)));
        var gain = new Comparison(Heading, OursAgainstTheirs, ["channels"], "method")
        {
            Relation = Relation.Gain,
            Source = new Citation("Kuri", new Dictionary<(string, string), double> { [("channels", "ours")] = 14.55 }),
        };

        var exhibit = gain.Show(outcomes)!;

        Assert.Equal(["method", "channels", "Kuri"], exhibit.Headers);
        Assert.Matches(@"^ours\|10\.00? ± 0\.00?% \(2 of 3\)\|14\.55%$", string.Join('|', Assert.Single(exhibit.Rows)));
    }

    [Fact]
    public void A_plan_that_blocks_can_be_left_out_of_a_mean_cost()
    {
        var outcomes = ExperimentOutcomes((Channels(9), Channels(500)), (Channels(9), new RunOutcome([new("channels", 1), new("blocked", 4)])));

        var exhibit = new Comparison(Heading, OursAgainstTheirs, ["channels"], "method") { Skip = "blocked" }.Show(outcomes)!;

        Assert.Equal("500 (1 of 2)", exhibit.Rows[0][1]);
    }

    [Fact]
    public void The_hull_of_a_flat_triangle_in_space_has_three_corners()
    {
        var hull = new ConvexHull(from x in Enumerable.Range(0, 5) from y in Enumerable.Range(0, 5 - x) select new double[] { x, y, 7 });

        Assert.Equal([[0, 0, 7], [0, 4, 7], [4, 0, 7]], hull.Corners.OrderBy(corner => (corner[0], corner[1])));
        Assert.True(hull.Contains([1.5, 2.5, 7]));
        Assert.False(hull.Contains([2.5, 2.5, 7]) || hull.Contains([1, 1, 8]) || new ConvexHull([]).Contains([0, 0, 0]));
    }

    [Fact]
    public void Bands_pay_where_the_ports_that_they_save_cost_more_than_their_own()
    {
        // 30 wavelength ports, against 20 of those and 6 band ports: bands pay while 6 × b_band < 10 × b_wavelength.
        Figure[] plain = [new(Measures.WavelengthAddDrop, 8, "A"), new(Measures.WavelengthInOut, 22, "A")];
        Figure[] banded =
            [plain[0], new(Measures.WavelengthInOut, 12, "A"), new(Measures.BandAddDrop, 3, "A"), new(Measures.BandInOut, 3, "A")];
        SwitchCost[] prices = [new(0, 1, 1), new(0, 2, 1), new(0, 4, 1)];

        var exhibit = new BandRegion(Heading, OursAgainstTheirs, prices, prices).Show(ExperimentOutcomes((new(plain), new(banded))))!;

        Assert.Equal(["1", "6 of 9"], Assert.Single(exhibit.Rows));
        Assert.Contains("has 3 corners", exhibit.Heading.Text);
        Assert.Equal([(1, 1), (4, 1), (4, 4)], exhibit.Charts[0].Curves[0].Points.Select(point => (point.X, point.Y.Mean)).Order());
    }

    [Fact]
    public void A_job_crosses_the_broker_unchanged()
    {
        var job = new RunSpec(RunKind.Replay, "{}", new PlanningOptions { Settings = new PlanningOptions().Settings.Add("stall", "5") })
        {
            Recipe = new DemandRecipe { Overlap = 0.1, Lightpaths = new(4.6, 4.6), Period = TimeSpan.FromDays(400) },
            Feed = new() { Lead = null },
            Traffic = new Traffic(0.5) { Lead = TimeSpan.FromMinutes(90) },
        };

        var read = RunSpec.Read(job.Write());

        Assert.Equal((job.Recipe, job.Feed, job.Traffic), (read.Recipe, read.Feed, read.Traffic));
        Assert.Equal("5", read.Options.Settings["stall"]);
    }

    private static RunOutcome Channels(double count) => new([new("channels", count)]);

    private static ExperimentOutcomes ExperimentOutcomes(params (RunOutcome Theirs, RunOutcome Ours)[] bySeed)
    {
        var job = new RunSpec(RunKind.Plan, "", new PlanningOptions());
        var experiment = new Experiment("x", "", "", RunKind.Plan, [new Factor("method", [Theirs, Ours])])
        {
            Runs = [.. from level in new[] { Theirs, Ours } from seed in Enumerable.Range(
                0, bySeed.Length) select new Run("x", [level], seed, job)],
        };
        return new ExperimentOutcomes(experiment, run => run.Levels[0] == Ours ? bySeed[run.Seed].Ours : bySeed[run.Seed].Theirs);
    }
}
