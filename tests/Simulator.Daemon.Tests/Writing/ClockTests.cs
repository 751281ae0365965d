using static Simulator.Daemon.Tests.Served;

namespace Simulator.Daemon.Tests;

public sealed class ClockTests
{
    private readonly FakeTimeProvider real = new(Given.Time("06:00").ToDateTimeOffset());
    private readonly EngineState start = new BookingEngine(Triangle, new(), new()).Start(Given.Time("06:00"));

    [Fact]
    public void A_fast_clock_follows_advances_and_changes_of_speed()
    {
        var clock = new Clock(new ClockSetting(3600), real, start);
        real.Advance(TimeSpan.FromSeconds(2));
        Assert.Equal((Given.Time("08:00"), 0.5), (clock.Now, clock.SecondsUntil(Given.Time("08:30"))));

        clock.Follow(start with { Now = Given.Time("12:00") });
        real.Advance(TimeSpan.FromSeconds(1));
        Assert.Equal(Given.Time("13:00"), clock.Now);

        clock.Follow(start with { Now = Given.Time("13:00"), Speed = 0 });
        real.Advance(TimeSpan.FromDays(1));
        Assert.Equal((Given.Time("13:00"), null), (clock.Now, clock.SecondsUntil(Given.Time("14:00"))));
    }

    [Fact]
    public void A_wall_clock_that_is_behind_the_store_stands_still_until_it_has_caught_up()
    {
        var clock = new Clock(ClockSetting.Wall, real, start with { Now = Given.Time("07:00") });
        Assert.Equal(Given.Time("07:00"), clock.Now);
        Assert.Equal(TimeSpan.FromMinutes(61).TotalSeconds, clock.SecondsUntil(Given.Time("07:01")));
        real.Advance(TimeSpan.FromHours(2));
        Assert.Equal(Given.Time("08:00"), clock.Now);
    }

    [Fact]
    public async Task Quartz_wakes_the_writer_for_a_set_up_that_is_booked_after_a_later_one()
    {
        await using var daemon = await Start(clock: ClockSetting.Wall, options: new() { Algorithm = "first-fit" });
        var soon = Instant.From(DateTimeOffset.UtcNow.AddSeconds(0.3));
        var day = TimeSpan.FromDays(1);

        await daemon.Send(new SubmitDemand("later", "A", "B") { SetUp = soon + day, TearDown = soon + 2 * day });
        await daemon.Send(new SubmitDemand("soon", "A", "B") { SetUp = soon, TearDown = soon + day });

        await Wait.Until(() => daemon.Api.State.Bookings["soon"].Status == BookingStatus.Lit);
    }

    [Fact]
    public async Task A_waiting_pause_stops_a_fast_clock_at_its_very_instant()
    {
        await using var daemon = await Start();
        await daemon.Send(Book("x"), new SetClock(0) { At = Given.Time("09:00") }, new SetClock(1e8));

        await Wait.Until(() => daemon.Api.State.Speed == 0);
        await daemon.Send(Book("x"), new OptimizePlan());

        Assert.Equal((Given.Time("09:00"), 1), (daemon.Api.State.Now, daemon.Api.State.Lit.Count));
    }
}
