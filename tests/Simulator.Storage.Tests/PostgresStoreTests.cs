namespace Simulator.Storage.Tests;

public sealed class PostgresStoreTests(PrivatePostgres server)
    : StoreTests(_ => server.NewStore()), IClassFixture<PrivatePostgres>
{
    [Fact]
    public void A_writer_that_froze_inside_a_transaction_does_not_hold_up_its_successor()
    {
        Seeded().Dispose();
        using var frozen = Store.OpenForWriting();
        frozen.Run("BEGIN; UPDATE sldsim_progress SET head = 77");

        using var successor = Journal.Open(Store, []);

        Assert.ThrowsAny<System.Data.Common.DbException>(() => frozen.Run("COMMIT"));
        Assert.Equal(0, Store.ReadProgress().Head);
    }

    [Fact]
    public async Task A_lost_server_ends_the_lease_and_fails_writes_and_what_was_committed_is_there_afterwards()
    {
        using var lease = Store.TryLease()!;
        using var journal = Seeded();
        journal.Append([Event(1)]);

        server.Stop();
        await Wait.Until(() => lease.Lost.IsCancellationRequested);
        Assert.Throws<StoreUnavailableException>(() => journal.Append([Event(2)]));
        Assert.Throws<StoreUnavailableException>(() => journal.MarkPublished(1));
        Assert.Throws<StoreUnavailableException>(Store.ReadHeader);

        server.Start();
        Assert.Equal(1, Store.ReadProgress().Head);
    }

    [Fact]
    public void A_wrong_password_is_refused_and_not_shown()
    {
        using var store = Store.At(Location.Replace(PrivatePostgres.Password, "hunter2"));
        var refusal = Assert.Throws<StoreRefusedException>(store.ReadHeader);
        Assert.Contains("password authentication failed", refusal.Message);
        Assert.DoesNotContain("hunter2", refusal.ToString());
    }

    [Theory]
    [InlineData("postgres://user:hunter2/x@127.0.0.1/db")]
    [InlineData("postgres://user:12/hunter2@127.0.0.1/db")]
    [InlineData("postgres://user:hunter2@127.0.0.1/db?colour=red")]
    [InlineData("mysql://user:hunter2@127.0.0.1/db")]
    [InlineData("Host=127.0.0.1;Password=hunter2")]
    public void A_bad_address_is_refused_without_showing_its_password(string location) =>
        Assert.DoesNotContain("hunter2", Assert.Throws<StoreRefusedException>(() => Store.At(location)).ToString());
}
