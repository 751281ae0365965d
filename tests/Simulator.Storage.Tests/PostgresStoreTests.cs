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

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_store_is_written_while_all_tables_are_published_for_logical_replication(bool isOld)
    {
        if (isOld)
            SeedInFirstFormat();
        Tamper("CREATE PUBLICATION everything FOR ALL TABLES");
        try
        {
            if (isOld)
                Journal.Migrate(Store, Store.ReadHeader()!);
            else
                Journal.Seed(Store, Header, [Event(1), Event(2)]);
            using var journal = Journal.Open(Store, []);
            journal.Append([Event(3)]);
            journal.MarkPublished(3);
            journal.Save(new Snapshot(3, [1]));
            journal.ProveRoom();
            Assert.Equal(new Progress(Head: 3, Published: 3), Store.ReadProgress());
        }
        finally
        {
            Tamper("DROP PUBLICATION everything");
        }
    }

    [Theory]
    [InlineData("XX000", false)]
    [InlineData("XX001", true)]
    [InlineData("XX002", true)]
    public void Of_the_servers_internal_errors_only_corruption_is_damage(string code, bool isDamage)
    {
        var raise = $"DO 'BEGIN RAISE SQLSTATE ''{code}''; END'";
        var failure = Assert.ThrowsAny<StoreException>(() => Store.Guarded(() => Tamper(raise)));
        Assert.Equal(isDamage, failure is StoreRefusedException);
        Assert.Equal(isDamage, failure.Message.Contains("damaged"));
    }

    [Fact]
    public void A_role_with_no_special_rights_can_tell_the_incarnation()
    {
        Seeded().Dispose();
        var schema = Location.Split("search_path=")[1];
        Tamper($"CREATE ROLE plain LOGIN PASSWORD '{PrivatePostgres.Password}'");
        Tamper($"GRANT USAGE ON SCHEMA {schema} TO plain");
        using var store = Store.At(Location.Replace("//sldsim:", "//plain:"));

        Assert.NotNull(store.ReadIncarnation());
        Assert.Equal(Store.ReadIncarnation(), store.ReadIncarnation());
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
    [InlineData("postgres://user:x@hunter2@127.0.0.1/db")]
    [InlineData("postgres://user:12#hunter2@127.0.0.1/db")]
    [InlineData("postgres://user:hunter2/db")]
    [InlineData("mysql://user:hunter2@127.0.0.1/db")]
    [InlineData("Host=127.0.0.1;Password=hunter2")]
    public void A_bad_address_is_refused_without_showing_its_password(string location) =>
        Assert.DoesNotContain("hunter2", Assert.Throws<StoreRefusedException>(() => Store.At(location)).ToString());
}
