namespace Simulator.EndToEnd.Tests;

public sealed class WeekTests(PrivateRabbit rabbit) : ProcessTest
{
    private string[] Broker => On(rabbit.Start());

    private string[] ManualWeek =>
        [.. AbileneWeek.Network, .. Broker, "--store", Folder["store.db"], "--clock", "manual", "--start", AbileneWeek.Start];

    [Fact]
    public async Task On_the_manual_clock_a_subscriber_gets_the_events_of_a_replay()
    {
        var daemon = await Serve(ManualWeek);
        var subscriber = Own(await Subscriber.Start(rabbit.Url, Name));

        Executable.Run(["feed", .. AbileneWeek.Traffic, .. Broker]).Succeed();
        Advance(AbileneWeek.End);

        Assert.Equal(AbileneWeek.Replayed, await subscriber.WaitFor(AbileneWeek.Replayed.Length));
        Assert.Equal(AbileneWeek.Replayed, await daemon.Events());
        Assert.Equal((string?)(await daemon.Status())["stream"], subscriber.Stream);
        Assert.Equal(0, (int)AbileneWeek.Check(subscriber.Events, Folder)["blocked"]!);
    }

    [Fact]
    public async Task So_it_does_after_a_kill_in_mid_week_a_restart_and_the_same_file_fed_again()
    {
        var daemon = await Serve(ManualWeek);
        var subscriber = Own(await Subscriber.Start(rabbit.Url, Name));
        Executable.Run(["feed", .. AbileneWeek.Traffic, .. Broker]).Succeed();
        Advance(AbileneWeek.Middle);
        await subscriber.WaitFor(AbileneWeek.Replayed.Length / 3);

        daemon.Restart();
        Executable.Run(["feed", .. AbileneWeek.Traffic, .. Broker]).Succeed();
        Advance(AbileneWeek.End);

        Assert.Equal(AbileneWeek.Replayed, await subscriber.WaitFor(AbileneWeek.Replayed.Length));
        Assert.Equal(AbileneWeek.Replayed, await daemon.Events());
    }

    [Fact]
    public async Task On_a_fast_clock_with_the_background_optimiser_the_stream_keeps_the_promises()
    {
        AbileneWeek.Queue(Broker, Folder, runFor: Instant.Parse(AbileneWeek.End) - Instant.Parse(AbileneWeek.Start));
        var subscriber = Own(await Subscriber.Start(rabbit.Url, Name));

        var daemon = await Serve([.. AbileneWeek.Running, .. Broker, "--store", Folder["store.db"]]);
        await Wait.Until(async () => (string?)(await daemon.Status())["time"] == AbileneWeek.End);

        var seen = AbileneWeek.Check(await subscriber.WaitFor((long)(await daemon.Status())["seq"]!), Folder);
        TestContext.Current.TestOutputHelper!.WriteLine(seen.ToJsonString());
        Assert.Equal(0, (int)seen["blocked"]!);
        Assert.True(await daemon.Metric("""sldsim_search_seconds_count{by="daemon"}""") > 0);
    }

    private void Advance(string to) =>
        Executable.Run(["feed", Folder.Write("advance.jsonl", $$"""{"type":"clock.advance","to":"{{to}}"}"""), .. Broker]).Succeed();
}
