using static Simulator.Daemon.Tests.Served;

namespace Simulator.Daemon.Tests;

/// <summary>A primary that dies, and a standby that is promoted with whatever it had been sent.</summary>
public sealed class FailoverTests(PrivatePostgres primary) : IClassFixture<PrivatePostgres>, IDisposable
{
    private readonly PrivatePostgres replica = new();

    public void Dispose() => replica.Dispose();

    [Fact]
    public async Task A_daemon_that_lives_through_a_failover_which_loses_commits_begins_a_new_stream_and_says_so()
    {
        await using var daemon = await Start(StoreOnBoth());
        var before = daemon.Api.Stream;
        await daemon.Send(Book("kept"));
        replica.CopyAsStandby(primary);
        await daemon.Send(Book("lost"));

        await FailOver(daemon);
        await Wait.Until(() => daemon.Api.Health.Role == DaemonRole.Serving);

        Assert.NotEqual(before, daemon.Api.Stream);
        Assert.Equal(["kept"], daemon.Api.State.Bookings.Keys);
        var sentence = await daemon.Trouble("new-stream");
        Assert.Contains("has lost commits: this daemon saw it at seq 2. It goes on from seq 1", sentence);
        Assert.Contains(sentence!, daemon.Log);
        Assert.Equal(["demand.accepted"], Types(await daemon.Send(Book("lost"))));
    }

    [Fact]
    public async Task A_daemon_that_starts_after_a_failover_begins_a_new_stream_and_the_next_start_keeps_it()
    {
        var store = StoreOnBoth();
        string before, after;
        await using (var first = await Start(store))
        {
            before = first.Api.Stream;
            await first.Send(Book("kept"));
        }
        replica.CopyAsStandby(primary);
        await using (var second = await Start(store))
            await second.Send(Book("lost"));
        primary.Stop();
        replica.Promote();

        await using (var third = await Start(store))
        {
            after = third.Api.Stream;
            Assert.Contains("may have lost commits", await third.Trouble("new-stream"));
            Assert.Equal(["kept"], third.Api.State.Bookings.Keys);
        }
        replica.Stop();
        replica.Start();
        await using var fourth = await Start(store);

        Assert.NotEqual(before, after);
        Assert.Equal(after, fourth.Api.Stream);
        Assert.DoesNotContain("WRN", fourth.Log);
    }

    [Fact]
    public async Task A_failover_that_loses_nothing_keeps_the_stream_even_with_a_standby_daemon()
    {
        var store = StoreOnBoth();
        await using var daemon = await Start(store);
        var before = daemon.Api.Stream;
        await daemon.Send(Book("kept"));
        await using var standby = await Start(store);
        replica.CopyAsStandby(primary);

        await FailOver(daemon);
        await Wait.Until(() => new[] { daemon, standby }.Any(each => each.Api.Health.Role == DaemonRole.Serving));

        Assert.Equal(before, daemon.Api.Stream);
        Assert.Null(await daemon.Trouble("new-stream"));
        Assert.Null(await daemon.Trouble("store-unavailable"));
    }

    [Fact]
    public async Task A_standby_that_has_seen_more_than_the_store_holds_ends_the_stream_that_another_serves()
    {
        var location = primary.NewStore();
        await using var serving = await Start(location);
        await serving.Send(Book("lost"));
        var before = serving.Api.Stream;
        await using var standby = await Start(location);

        using var store = Store.At(location);
        using (var connection = store.OpenForWriting())
            connection.Run("DELETE FROM sldsim_facts; UPDATE sldsim_progress SET head = 0, published = 0");
        await Wait.Until(() => standby.Log.Contains("has lost commits"));

        Assert.NotEqual(before, store.ReadHeader()!.Stream);
        await Assert.ThrowsAsync<HttpRequestException>(() => serving.Send(Book("next")));
    }

    [Fact]
    public async Task A_store_that_is_restored_from_a_dump_begins_a_new_stream_unless_the_operator_vouches_for_it()
    {
        var location = primary.NewStore();
        string before;
        await using (var original = await Start(location))
            before = original.Api.Stream;
        var doubted = primary.RestoreFromDump(location);
        var vouchedFor = primary.RestoreFromDump(location);
        using (var store = Store.At(vouchedFor))
        using (var connection = store.OpenForWriting())
            connection.Run("UPDATE sldsim_progress SET incarnation = NULL");

        await using var onDoubted = await Start(doubted);
        await using var onVouchedFor = await Start(vouchedFor);

        Assert.NotEqual(before, onDoubted.Api.Stream);
        Assert.Equal(before, onVouchedFor.Api.Stream);
    }

    [Fact]
    public async Task An_internal_error_of_the_database_is_an_outage_that_passes()
    {
        var location = primary.NewStore();
        await using var daemon = await Start(location);
        var before = daemon.Api.Stream;
        using var store = Store.At(location);
        using var connection = store.OpenForWriting();
        connection.Run("""
            CREATE FUNCTION hiccup() RETURNS trigger LANGUAGE plpgsql
                AS 'BEGIN RAISE internal_error USING MESSAGE = ''tuple concurrently updated''; END';
            CREATE TRIGGER hiccup BEFORE UPDATE ON sldsim_progress EXECUTE FUNCTION hiccup()
            """);

        await Assert.ThrowsAsync<HttpRequestException>(() => daemon.Send(Book("x")));
        await Wait.Until(async () => await daemon.Trouble("store-unavailable") is not null);
        Assert.Contains("tuple concurrently updated", daemon.Log);
        connection.Run("DROP TRIGGER hiccup ON sldsim_progress");
        await Wait.Until(() => daemon.Api.Health.Role == DaemonRole.Serving);

        Assert.Equal(["demand.accepted"], Types(await daemon.Send(Book("x"))));
        Assert.Equal(before, daemon.Api.Stream);
    }

    /// <summary>The replica comes first, so that the daemon must pass it over while it is away or read-only.</summary>
    private string StoreOnBoth() => primary.NewStore().Replace("@", $"@127.0.0.1:{replica.Port},");

    private async Task FailOver(Served daemon)
    {
        primary.Stop();
        replica.Start();
        await Wait.Until(() => daemon.Log.Contains("the server is read-only"));
        replica.Promote();
    }
}
