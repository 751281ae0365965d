using Simulator.Planning.Live;
using static Simulator.Engine.Tests.EventText;

namespace Simulator.Engine.Tests;

/// <summary>Work is counted in the bytes that it allocates, or in the starts that it tries.</summary>
public class ScalingTests
{
    private const int Size = 40;

    /// <summary>Ten times the size makes every tree a little deeper.</summary>
    private const double MostGrowth = 15;

    private static readonly PlanningOptions NoReplans = new() { Algorithm = "shortest" };

    [Theory]
    [InlineData(Conversion.None)]
    [InlineData(Conversion.Full)]
    public void Tear_downs_cost_no_more_for_bookings_that_wait_elsewhere_with_no_route(Conversion conversion) =>
        AssertInProportion(size =>
        {
            var engine = new ManualEngine("A-B C-D", size, NoReplans with { Conversion = conversion });
            for (var each = 1; each <= size; each++)
                engine.Send(Booking($"ends{each}", "A B", 0, each), Booking($"waits{each}", "C D", 0, 2 * size));
            engine.Send(new Fail(Part.Span, "C-D"));

            var work = BytesOf(() => engine.AdvanceTo(ManualEngine.Start.AfterMinutes(size)));

            Assert.Equal(size, engine.Send(new Repair(Part.Span, "C-D")).Count(each => each is CircuitUp));
            return work;
        });

    [Fact]
    public void A_maintenance_costs_no_more_for_those_scheduled_before() => AssertInProportion(size =>
    {
        var engine = new ManualEngine("A-B A-C C-B", 1, NoReplans);
        var hours = Enumerable.Range(1, size).ToList();
        hours.ForEach(hour => engine.Send(Booking($"x{hour}", "A B", 60 * hour, 60 * hour + 30)));

        Command[] maintenance = [.. hours.Select(hour => WorkAt(ManualEngine.Start.AfterMinutes(60 * hour)))];
        var work = BytesOf(() => engine.Send(maintenance));

        Assert.Equal("A-C C-B", engine.RouteOf($"x{size}"));
        return work;

        static ScheduleMaintenance WorkAt(Instant start) => new($"{start}", ["A-B"], start, start.AfterMinutes(20));
    });

    [Fact]
    public void A_series_knows_which_of_its_occurrences_overlap_a_window_after_some_have_changed()
    {
        var engine = new ManualEngine("A-B", null, NoReplans);
        var hourly = new Repeat("0 * * * *", Given.Time("12:00"));
        var series = new SubmitDemand("s", "A", "B") { Duration = TimeSpan.FromHours(1), Repeat = hourly };
        engine.Send(series with { SetUp = Given.Time("07:00") });

        engine.Send(
            new ChangeDemand("s@2030-01-07T07:00:00Z") { TearDown = Given.Time("10:01") },
            new ChangeDemand("s@2030-01-07T10:00:00Z") { SetUp = Given.Time("13:00"), TearDown = Given.Time("14:00") });

        Assert.Equal(
            ["s@2030-01-07T07:00:00Z", "s@2030-01-07T11:00:00Z"],
            engine.State.Series.Overlapping("s", Given.Window("10:00 13:00")));
    }

    [Theory]
    [InlineData(Conversion.None)]
    [InlineData(Conversion.Full)]
    public void A_long_demand_leaps_over_short_bookings_to_the_first_gap_that_is_long_enough(Conversion conversion)
    {
        const int Hours = 500;
        const int Length = 200 * 60;
        var engine = new ManualEngine("A-B", 1, NoReplans with { Conversion = conversion });
        var gapStart = 60 * Hours + 30;
        for (var hour = 0; hour <= Hours; hour++)
            engine.Send(Booking($"x{hour}", "A B", 60 * hour, 60 * hour + 30));
        engine.Send(Booking("after the gap", "A B", gapStart + Length, gapStart + Length + 30));
        var demand = Given.Demand("long", "A B", $"06:00 {ManualEngine.Start.AfterMinutes(Length)}");
        var tried = 0;

        var earliest = new Vacancy(engine.State.Plan, OptionsFor).Earliest(demand, Instant.MaxValue);

        Assert.Equal(ManualEngine.Start.AfterMinutes(gapStart), earliest!.Window.Start);
        Assert.InRange(tried, 1, 20);

        ImmutableArray<RouteOption> OptionsFor(Demand shifted)
        {
            tried++;
            return engine.State.OptionsFor(shifted);
        }
    }

    [Fact]
    public void A_long_demand_leaps_over_pinned_bookings_to_the_first_that_can_move_aside()
    {
        const int Hours = 100;
        var engine = new ManualEngine("A-B A-C C-B", 1, NoReplans);
        for (var hour = 1; hour <= 2 * Hours; hour++)
            engine.Send(Booking($"x{hour}", "A B", 60 * hour, 60 * hour + 30) with { Pinned = hour <= Hours });
        var sliding = Booking("long", "A B", 0, 2 * Hours * 60) with
        {
            Route = ["A-B"],
            Duration = TimeSpan.FromHours(20),
        };

        var answer = engine.Send(sliding);

        Assert.Equal(20, InShort(answer).Count(each => each.StartsWith("demand.rerouted", StringComparison.Ordinal)));
        Assert.Equal(ManualEngine.Start.AfterMinutes(60 * Hours + 30), answer.OfType<DemandAccepted>().Single().SetUp);
    }

    [Theory]
    [InlineData(Conversion.None, 20, true)]
    [InlineData(Conversion.None, 200, false)]
    [InlineData(Conversion.Full, 20, true)]
    [InlineData(Conversion.Full, 200, false)]
    public void A_start_at_which_hundreds_would_have_to_move_is_not_tried(
        Conversion conversion,
        int hours,
        bool isTried)
    {
        var engine = new ManualEngine("A-B", 1, NoReplans with { Conversion = conversion });
        for (var hour = 1; hour <= hours; hour++)
            engine.Send(Booking($"x{hour}", "A B", 60 * hour, 60 * hour + 30));
        var demand = Given.Demand("long", "A B", $"06:00 {ManualEngine.Start.AfterMinutes(60 * hours)}");
        var admission = new Admission(engine.State.Plan, LiveRole.Replans);

        Assert.Equal(isTried, admission.MayMakeRoom(demand, engine.State.OptionsFor(demand), engine.State.MayMove));
    }

    /// <summary>Its times are in minutes from the start.</summary>
    private static SubmitDemand Booking(string id, string ends, int from, int to) =>
        ManualEngine.Submit(id, ends, $"{ManualEngine.Start.AfterMinutes(from)} {ManualEngine.Start.AfterMinutes(to)}");

    private static void AssertInProportion(Func<int, long> workAt)
    {
        // The first run pays for what is set up once.
        workAt(Size);
        Assert.InRange((double)workAt(10 * Size) / workAt(Size), 1, MostGrowth);
    }

    private static long BytesOf(Action work)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        work();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
