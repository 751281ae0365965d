namespace Simulator.Studies.Tests;

public class ResultTests
{
    private static readonly ViewHeading Heading = new("x", "X", "");
    private static readonly Level Theirs = new("theirs", "theirs", []);
    private static readonly Level Ours = new("ours", "ours", []);
    private static readonly RunSelection OursAgainstTheirs = new([new Factor("method", [Ours])], Against: [Theirs]);
    private static readonly Comparison ChannelsByMethod = new(Heading, OursAgainstTheirs, ["channels"], Rows: "method");

    [Fact]
    public void An_interval_is_Students()
    {
        const double QuantileForTwoDegrees = 4.30265;

        var estimate = Estimate.Of([1, 2, 3]);

        Assert.Equal(2, estimate.Mean);
        Assert.Equal(QuantileForTwoDegrees / Math.Sqrt(3), estimate.High - 2, 4);
    }

    [Fact]
    public void A_gain_is_taken_seed_by_seed_and_stands_beside_the_source()
    {
        var outcomes = Outcomes(
            (Channels(100), Channels(90)),
            (Channels(1000), Channels(900)),
            (RunOutcome.Failed("No memory."), Channels(1)));
        var gain = ChannelsByMethod with
        {
            Relation = Relation.Gain,
            Source = new Citation("Kuri", new Dictionary<(string, string), double> { [("channels", "ours")] = 14.55 }),
        };

        var table = gain.Show(outcomes)!;

        Assert.Equal(["method", "channels", "Kuri"], table.Headers);
        Assert.Matches(@"^ours\|10\.00? ± 0\.00?% \(2 of 3\)\|14\.55%$", string.Join('|', Assert.Single(table.Rows)));
    }

    [Fact]
    public void A_plan_that_blocks_can_be_left_out_of_a_mean_cost()
    {
        var blocking = new RunOutcome([new("channels", 1), new("blocked", 4)]);
        var outcomes = Outcomes((Channels(9), Channels(500)), (Channels(9), blocking));

        var table = (ChannelsByMethod with { Skip = "blocked" }).Show(outcomes)!;

        Assert.Equal("500 (1 of 2)", table.Rows[0][1]);
    }

    [Fact]
    public void The_hull_of_a_flat_triangle_in_space_has_three_corners()
    {
        var triangle =
            from x in Enumerable.Range(0, 5)
            from y in Enumerable.Range(0, 5 - x)
            select new double[] { x, y, 7 };

        var hull = new ConvexHull(triangle);

        Assert.Equal([[0, 0, 7], [0, 4, 7], [4, 0, 7]], hull.Corners.OrderBy(corner => (corner[0], corner[1])));
        Assert.True(hull.Contains([1.5, 2.5, 7]));
        Assert.False(hull.Contains([2.5, 2.5, 7]));
        Assert.False(hull.Contains([1, 1, 8]));
    }

    [Fact]
    public void The_hull_of_no_points_holds_nothing() => Assert.False(new ConvexHull([]).Contains([0, 0, 0]));

    [Fact]
    public void Bands_pay_where_the_ports_that_they_save_cost_more_than_their_own()
    {
        // 30 wavelength ports, against 20 of those and 6 band ports: bands pay while 6 × b_band < 10 × b_wavelength.
        var plain = new RunOutcome([new(Measures.WavelengthAddDrop, 8, "A"), new(Measures.WavelengthInOut, 22, "A")]);
        var banded = new RunOutcome(
        [
            new(Measures.WavelengthAddDrop, 8, "A"),
            new(Measures.WavelengthInOut, 12, "A"),
            new(Measures.BandAddDrop, 3, "A"),
            new(Measures.BandInOut, 3, "A"),
        ]);
        SwitchCost[] prices = [new(0, 1, 1), new(0, 2, 1), new(0, 4, 1)];

        var table = new BandRegion(Heading, OursAgainstTheirs, prices, prices).Show(Outcomes((plain, banded)))!;

        Assert.Equal(["1", "6 of 9"], Assert.Single(table.Rows));
        Assert.Contains("has 3 corners", table.Heading.Text);
        var outline = table.Charts[0].Curves[0].Points;
        Assert.Equal([(1, 1), (4, 1), (4, 4)], outline.Select(point => (point.X, point.Y)).Order());
    }

    private static RunOutcome Channels(double count) => new([new("channels", count)]);

    private static ExperimentOutcomes Outcomes(params (RunOutcome Theirs, RunOutcome Ours)[] bySeed)
    {
        var spec = new RunSpec(RunKind.Plan, "", new PlanningOptions());
        var method = new Factor("method", [Theirs, Ours]);
        var runs =
            from level in method.Levels
            from seed in Enumerable.Range(0, bySeed.Length)
            select new Run("x", [level], seed, spec);
        var experiment = new Experiment("x", "", "", RunKind.Plan, [method]) { Runs = [.. runs] };
        return new ExperimentOutcomes(experiment, OutcomeOf);

        RunOutcome OutcomeOf(Run run) => run.Levels[0] == Ours ? bySeed[run.Seed].Ours : bySeed[run.Seed].Theirs;
    }
}
