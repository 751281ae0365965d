using static Simulator.Daemon.Tests.Served;

namespace Simulator.Daemon.Tests;

/// <summary>A system clock that steps, or that does not go with the store's time.</summary>
public sealed class WallClockTests : IDisposable
{
    private const string MissedMetric = "sldsim_missed_lightpath_hours_total";

    private static readonly TimeSpan Moment = TimeSpan.FromMilliseconds(300);

    /// <summary>No background search, whose result would wake the writer as the timer should.</summary>
    private static readonly PlanningOptions FirstFit = new() { Algorithm = "first-fit" };

    private readonly ScratchFolder folder = new();

    private string Path => folder["store.db"];

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task After_a_step_forward_a_set_up_comes_when_the_new_time_says()
    {
        var time = new SteppedTime("06:00");
        await using var daemon = await Start(clock: ClockSetting.Wall, options: FirstFit, time: time);
        await BookAndLetTheTimerBeSet(daemon, time);

        time.StepTo(Given.Time("08:00") - Moment);

        await Wait.Until(() => daemon.Api.State.Lit.Count == 1);
        await Wait.Until(async () => await daemon.Trouble("clock-stepped") is not null);
        Assert.Contains("has stepped forward", daemon.Log);
    }

    [Fact]
    public async Task After_a_step_back_time_stands_still_and_says_so_until_the_clock_is_set_right()
    {
        var time = new SteppedTime("06:00");
        await using var daemon = await Start(clock: ClockSetting.Wall, options: FirstFit, time: time);
        await BookAndLetTheTimerBeSet(daemon, time);

        time.StepTo(Given.Time("03:00"));
        await Wait.Until(async () => await daemon.Trouble("clock-behind") is not null);
        Assert.Contains("has stepped back", await daemon.Trouble("clock-stepped"));
        time.StepTo(Given.Time("08:00") - Moment);

        await Wait.Until(() => daemon.Api.State.Lit.Count == 1);
        await Wait.Until(async () => await daemon.Trouble("clock-behind") is null);
    }

    /// <summary>A part that asked the machine for the time would be decades off, as after a step.</summary>
    [Theory]
    [InlineData("2001-01-01T00:00:00Z")]
    [InlineData("2101-01-01T00:00:00Z")]
    public async Task The_timer_never_waits_by_the_machines_own_clock(string start)
    {
        var time = new SteppedTime("06:00");
        time.StepTo(Instant.Parse(start));
        await using var daemon = await Start(clock: ClockSetting.Wall, options: FirstFit, time: time);
        var soon = Instant.From(time.GetUtcNow()) + Moment;

        await daemon.Send(Book("x") with { SetUp = soon, TearDown = soon + TimeSpan.FromDays(1) });

        await Wait.Until(() => daemon.Api.State.Lit.Count == 1);
    }

    [Fact]
    public async Task A_store_that_is_years_ahead_is_warned_of_at_the_start()
    {
        await using (var simulated = await Start(Path))
            await simulated.Send(Book("x"));
        var time = new FakeTimeProvider(Given.Time("06:00").ToDateTimeOffset().AddYears(-3));

        await using var daemon = await Start(Path, ClockSetting.Wall, time: time);

        Assert.Contains("2030-01-07T06:00:00Z, is ahead of the system's clock", await daemon.Trouble("clock-behind"));
        Assert.Contains("[clock-behind]", daemon.Log);
        Assert.Null(await daemon.Trouble("clock-ran-forward"));
    }

    [Fact]
    public async Task A_simulated_store_that_runs_forward_to_today_is_warned_of_at_the_start_and_for_an_hour()
    {
        await using (var simulated = await Start(Path))
            await simulated.Send(Book("x"));
        var time = new FakeTimeProvider(Given.Time("12:00").ToDateTimeOffset());

        await using var daemon = await Start(Path, ClockSetting.Wall, time: time);

        var sentence = await daemon.Trouble("clock-ran-forward");
        Assert.Contains("--clock manual and stood at 2030-01-07T06:00:00Z", sentence);
        Assert.Contains(sentence!, daemon.Log);
        time.Advance(TimeSpan.FromHours(1));
        Assert.Null(await daemon.Trouble("clock-ran-forward"));
    }

    [Fact]
    public async Task The_hours_that_fell_due_while_no_daemon_ran_are_counted_once_and_are_in_no_event()
    {
        var time = new FakeTimeProvider(Given.Time("06:00").ToDateTimeOffset());
        await using (var first = await Start(Path, ClockSetting.Wall, new() { Wavelengths = 8 }, time: time))
        {
            await first.Send(
                Book("lit before", "06:00 09:00"),
                Book("passed", "08:00 10:00", lightpaths: 2),
                Book("begun", "11:30 14:00"),
                Book("later", "13:00 14:00"));
        }
        time.Advance(TimeSpan.FromHours(6));

        await using (var second = await Start(Path, ClockSetting.Wall, time: time))
        {
            await Wait.Until(() => second.Log.Contains("4.5 lightpath-hours of 2 demands fell due"));
            Assert.Contains($"\n{MissedMetric} 4.5\n", await second.Text("/metrics"));
            Assert.Equal(0, Tally.Of(second.Api.State).LightpathHoursLost);
        }

        await using var third = await Start(Path, ClockSetting.Wall, time: time);
        await third.Send(Book("another", "13:00 14:00"));
        Assert.Contains($"\n{MissedMetric} 0\n", await third.Text("/metrics"));
    }

    [Fact]
    public async Task Missed_hours_follow_a_change_of_rate_that_leaves_the_circuit_up()
    {
        var time = new FakeTimeProvider(Given.Time("06:00").ToDateTimeOffset());
        await using (var first = await Start(Path, ClockSetting.Wall, time: time, network: Ring))
        {
            await first.Send(
                Book("x", "08:00 10:00") with { Gbps = 250 },
                new ChangeDemand("x") { Gbps = 350, At = Given.Time("09:00") });
        }
        time.Advance(TimeSpan.FromHours(6));

        await using var second = await Start(Path, ClockSetting.Wall, time: time, network: Ring);

        await Wait.Until(() => second.Log.Contains("fell due"));
        Assert.Contains($"\n{MissedMetric} 7\n", await second.Text("/metrics"));
    }

    /// <summary>The timer has fired for a first circuit, so it runs, and now waits for hours.</summary>
    private static async Task BookAndLetTheTimerBeSet(Served daemon, TimeProvider time)
    {
        var soon = Instant.From(time.GetUtcNow()) + Moment;
        await daemon.Send(Book("x"), Book("brief") with { SetUp = soon, TearDown = soon + 3 * Moment });
        await Wait.Until(() => daemon.Api.State.Bookings.Count == 1);
    }
}
