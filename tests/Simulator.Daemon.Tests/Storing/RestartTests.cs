using Microsoft.Data.Sqlite;
using Simulator.Planning;
using static Simulator.Daemon.Tests.Served;

namespace Simulator.Daemon.Tests;

public sealed class RestartTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    private string Path => folder["store.db"];

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task What_fell_due_while_no_daemon_ran_is_published_with_the_times_at_which_it_was_due()
    {
        var time = new FakeTimeProvider(Given.Time("06:00").ToDateTimeOffset());
        await using (var first = await Start(Path, ClockSetting.Wall, time: time))
            await first.Send(Book("x"));
        time.Advance(TimeSpan.FromHours(6));

        await using var second = await Start(Path, ClockSetting.Wall, time: time);
        await Wait.Until(() => second.Api.State.Now == Given.Time("12:00"));

        var events = (await second.Events()).Select(json => JsonNode.Parse(json)!);
        var times = events.Where(each => each["circuit"] is not null).Select(each => (string?)each["time"]);
        Assert.Equal(["2030-01-07T08:00:00Z", "2030-01-07T10:00:00Z"], times);
    }

    [Fact]
    public async Task A_store_of_the_first_format_opens_whole()
    {
        WriteStoreOfFirstFormat();

        await using var daemon = await Start(Path);

        var state = daemon.Api.State;
        Assert.Equal(Given.Time("07:00"), state.Now);
        Assert.Equal((3, 1, 1), (state.Bookings.Count, state.Lit.Count, state.Waiting.Count));
        Assert.True(state.HasSeen("m1"));
        await daemon.Send(Advance("08:30"));
        Assert.Equal(["x"], daemon.Api.State.Bookings.Keys);
    }

    [Fact]
    public async Task Cost_periods_can_be_added_kept_and_dropped_from_one_start_to_the_next()
    {
        var twoHourly = new PlanningOptions { CostPeriod = TimeSpan.FromHours(2) };
        await using (var without = await Start(Path))
        {
            await without.Send(
                Book("busy", "07:00 09:00", lightpaths: 2), Book("quiet", "10:00 10:30"), Advance("11:00"));
        }

        await using (var added = await Start(Path, options: twoHourly))
            Assert.Equal(1, added.Api.State.Plan.Cost.Channels);

        await using (var kept = await Start(Path, options: twoHourly))
        {
            await kept.Send(Advance("13:00"));
            var events = (await kept.Events()).Select(json => JsonNode.Parse(json)!);
            var period = Assert.Single(events, each => each["start"] is not null);
            Assert.Equal((1, 0.5), ((int)period["cost"]!["channels"]!, (double)period["lightpathHours"]!));
            Assert.DoesNotContain("whole journal", kept.Log);
        }

        await using var dropped = await Start(Path);
        Assert.Equal(2, dropped.Api.State.Plan.Cost.Channels);
    }

    [Fact]
    public async Task A_store_of_the_first_format_takes_cost_periods_and_so_does_a_worker()
    {
        WriteStoreOfFirstFormat();
        await using var daemon = await Start(Path, options: new() { CostPeriod = TimeSpan.FromHours(2) });
        var state = daemon.Api.State;
        using var store = Store.At(Path);
        var job = ReplanJob.Ask(StoreSeed.Read(store.ReadHeader()!.Seed), state);

        var answer = ReplanJob.Kind(threads: 1).Run(job, TestContext.Current.CancellationToken);
        await daemon.Send(Advance("08:30"));

        Assert.Equal(state.Backlog.Changes, ReplanJob.ReadResult(answer, state).Changes);
        Assert.Contains(await daemon.Events(), json => json.Contains("metrics.period", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_change_of_options_is_said_and_keeps_every_booking_and_fixed_ones_need_not_be_repeated()
    {
        await using (var first = await Start(Path, options: new() { Wavelengths = 8, Conversion = Conversion.Full }))
            await first.Send(Book("x", lightpaths: 8), Advance("07:00"));

        await using var second = await Start(Path, options: new() { Paths = 1, Seed = 5 });

        Assert.Contains("--paths was not set and is 1, --seed was 1 and is 5. Every booking is kept", second.Log);
        var state = second.Api.State;
        Assert.Single(state.Bookings);
        Assert.Equal(8, state.Network.Wavelengths);
        Assert.Equal(Conversion.Full, state.Options.Conversion);
        Assert.Equal(Given.Time("07:00"), state.Now);
    }

    [Fact]
    public async Task A_restart_with_the_same_options_has_nothing_to_warn_of()
    {
        await SeedStore();
        await using var second = await Start(Path);
        Assert.DoesNotContain("WRN", second.Log);
    }

    [Fact]
    public async Task A_restart_with_another_value_of_a_fixed_option_is_refused_and_leaves_the_store_untouched()
    {
        await SeedStore();
        var before = File.ReadAllBytes(Path);

        var refusal = await Assert.ThrowsAsync<StoreRefusedException>(
            () => Start(Path, options: new() { BandSize = 2 }));

        Assert.Contains("cannot run with --band-size 2", refusal.Message);
        Assert.Equal(before, File.ReadAllBytes(Path));
    }

    [Fact]
    public async Task A_store_fixes_how_its_switches_drop()
    {
        await using (var first = await Start(Path, options: new() { Drop = DropRule.Whole }))
            await first.Send(Book("x"));

        var refusal = await Assert.ThrowsAsync<StoreRefusedException>(
            () => Start(Path, options: new() { Drop = DropRule.Part }));
        await using var second = await Start(Path);

        Assert.Contains("is fixed to --drop whole, and cannot run with --drop part", refusal.Message);
        Assert.Equal(DropRule.Whole, second.Api.State.Network.Drop);
        Assert.DoesNotContain("WRN", second.Log);
    }

    [Fact]
    public async Task A_paused_clock_stays_paused_unless_the_clock_option_has_changed()
    {
        await using (var first = await Start(Path, new ClockSetting(60)))
            await first.Send(new SetClock(0));

        await using (var second = await Start(Path, new ClockSetting(60)))
            Assert.Equal(0, second.Api.Clock.Speed);
        await using var third = await Start(Path, new ClockSetting(120));
        await Wait.Until(() => third.Api.Clock.Speed == 120);
    }

    [Fact]
    public async Task In_a_lull_a_snapshot_is_saved_early()
    {
        const int Usual = 40;
        using var store = Store.At(Path);
        await using var daemon = await Start(Path, factsPerSnapshot: Usual);

        await daemon.Send(Book("x"), Book("y"), Book("z"), Advance("09:00"));
        await Wait.Until(() => store.ReadSnapshot() is not null);

        Assert.InRange(store.ReadProgress().Head, Usual / 4, Usual - 1);
    }

    [Fact]
    public async Task Snapshots_are_saved_while_serving_and_one_that_cannot_be_read_is_done_without()
    {
        string state;
        using var store = Store.At(Path);
        await using (var first = await Start(Path, factsPerSnapshot: 2))
        {
            await first.Send(Book("x"), Book("y"), Advance("09:00"));
            await Wait.Until(() => store.ReadSnapshot() is not null);
            state = await first.Text("/state");
        }
        using (var journal = Journal.Open(store, store.ReadHeader()!.Settings))
            journal.Save(new Snapshot(1, Gzip.Compress([.. """{"version":999}"""u8])));

        await using var second = await Start(Path);

        Assert.Equal(state, await second.Text("/state"));
        Assert.Contains("the whole journal is read", second.Log);
    }

    [Theory]
    [InlineData("""{"fact":"teleported"}""")]
    [InlineData("""{"seq":1,"time":"2030-01-07T06:00:00Z","type":"demand.teleported"}""")]
    public async Task A_fact_from_a_newer_release_is_refused_and_the_store_left_untouched(string fact)
    {
        await SeedStore();
        using (var store = Store.At(Path))
        using (var journal = Journal.Open(store, []))
            journal.Append([new Entry(System.Text.Encoding.UTF8.GetBytes(fact))]);
        var before = File.ReadAllBytes(Path);

        var refusal = await Assert.ThrowsAsync<StoreRefusedException>(() => Start(Path));

        Assert.Contains("newer release", refusal.Message);
        Assert.Equal(before, File.ReadAllBytes(Path));
    }

    [Fact]
    public async Task A_store_of_the_first_format_that_is_refused_is_not_migrated()
    {
        WriteStoreOfFirstFormat();
        var before = File.ReadAllBytes(Path);

        await Assert.ThrowsAsync<PlanningException>(() => Start(Path, options: new() { Algorithm = "no-such" }));

        Assert.Equal(before, File.ReadAllBytes(Path));
    }

    private void WriteStoreOfFirstFormat()
    {
        using var connection = new SqliteConnection($"Data Source={Path};Pooling=False");
        connection.Open();
        connection.Run(File.ReadAllText($"{Folders.Repository}/tests/Simulator.Daemon.Tests/Storing/format-1.sql"));
    }

    private async Task SeedStore()
    {
        var daemon = await Start(Path);
        await daemon.DisposeAsync();
    }
}
