namespace Simulator.EndToEnd.Tests;

public sealed class WeekTests(PrivateRabbit rabbit) : ProcessTest
{
    private string[] Broker => On(rabbit.Start());

    [Theory]
    [MemberData(nameof(Week.Names), MemberType = typeof(Week))]
    public async Task On_the_manual_clock_a_subscriber_gets_the_events_of_a_replay(string name)
    {
        var week = Week.Named(name);
        var daemon = await ServeOnTheManualClock(week);
        var subscriber = Own(await Subscriber.Start(rabbit.Url, Name));

        Feed(week.Traffic);
        Advance(week.End);

        Assert.Equal(week.Replayed, await subscriber.WaitFor(week.Replayed.Length));
        Assert.Equal(week.Replayed, await daemon.Events());
        Assert.Equal((string?)(await daemon.Status())["stream"], subscriber.Stream);
        week.Check(week.Replayed, Folder);
    }

    [Fact]
    public async Task A_kill_in_mid_week_a_restart_and_the_same_file_fed_again_change_no_event()
    {
        var week = Week.Named("demo");
        var daemon = await ServeOnTheManualClock(week);
        var subscriber = Own(await Subscriber.Start(rabbit.Url, Name));
        Feed(week.Traffic);

        // This feed is not awaited, since it ends only with the advance, and the kill is to fall within that.
        var halfway = Folder.Write("halfway.jsonl", $$"""{"type":"clock.advance","to":"{{week.Middle}}"}""");
        Own(Executable.Start(["feed", halfway, .. Broker]));
        await subscriber.WaitFor(week.Replayed.Length / 3);

        daemon.Restart();
        Feed(week.Traffic);
        Advance(week.End);

        Assert.Equal(week.Replayed, await subscriber.WaitFor(week.Replayed.Length));
        Assert.Equal(week.Replayed, await daemon.Events());
    }

    [Fact]
    public async Task On_a_fast_clock_with_the_background_optimiser_the_stream_keeps_the_promises()
    {
        var week = Week.Named("demo");
        week.Queue(Broker, Folder, runFor: week.End - week.Start);
        var subscriber = Own(await Subscriber.Start(rabbit.Url, Name));

        var daemon = await Serve([.. week.Running, .. Broker, "--store", Folder["store.db"]]);
        await Wait.Until(async () => (string?)(await daemon.Status())["time"] == $"{week.End}");

        var lastSeq = (long)(await daemon.Status())["seq"]!;
        week.Check(await subscriber.WaitFor(lastSeq), Folder);
        Assert.True(await daemon.Metric("""sldsim_search_seconds_count{by="daemon"}""") > 0);
    }

    private Task<DaemonProcess> ServeOnTheManualClock(Week week) => Serve(
        [.. week.Network, .. Broker, "--store", Folder["store.db"], "--clock", "manual", "--start", $"{week.Start}"]);

    private void Feed(params string[] input) => Executable.Run(["feed", .. input, .. Broker]).Succeed();

    private void Advance(Instant to) =>
        Feed(Folder.Write("advance.jsonl", $$"""{"type":"clock.advance","to":"{{to}}"}"""));
}
