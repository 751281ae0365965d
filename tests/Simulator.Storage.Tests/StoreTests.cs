using System.Text;

namespace Simulator.Storage.Tests;

/// <summary>What every kind of store must do. A subclass says where an empty one is.</summary>
public abstract class StoreTests : IDisposable
{
    private protected static readonly Header Header = new("stream-1", [1, 2, 3], [4]);

    private protected StoreTests(Func<ScratchFolder, string> locate)
    {
        Location = locate(Folder);
        Store = Store.At(Location);
    }

    private protected ScratchFolder Folder { get; } = new();

    private protected string Location { get; }

    private protected Store Store { get; }

    public void Dispose()
    {
        Store.Dispose();
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    [Fact]
    public void An_empty_store_has_no_header_and_a_seeded_one_keeps_its_own()
    {
        Assert.Null(Store.ReadHeader());
        using (Seeded())
            Assert.Equivalent(Header with { Settings = [9] }, Store.ReadHeader(), strict: true);
    }

    [Fact]
    public void Facts_come_back_in_order_across_pages_and_events_leave_the_private_ones_out()
    {
        using var journal = Seeded();
        journal.Append([.. Enumerable.Range(1, 2500).SelectMany(seq => new[] { Event(seq), new Entry([0]) })]);

        Assert.Equal(5000, Store.ReadProgress().Head);
        Assert.Equal(4990, Store.ReadFacts(10, 5000).Count());
        Assert.Equal(2500, Store.ReadLastSeq());
        Assert.Equal(
            Enumerable.Range(8, 2400).Select(seq => $"event {seq}"),
            Store.ReadEvents(7, 2407).Select(each => Encoding.UTF8.GetString(each.Json)));
    }

    [Fact]
    public void A_sparing_reader_takes_few_events_ahead_and_gets_them_all()
    {
        using var journal = Seeded();
        journal.Append([.. Enumerable.Range(1, 200).Select(seq => Event(seq) with { Body = new byte[10_000] })]);

        var allocated = GC.GetAllocatedBytesForCurrentThread();
        Assert.Equal(1, Store.ReadEventsSparingly(0, 200).First().Seq);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - allocated, 0, 1_000_000);
        Assert.Equal(Enumerable.Range(1, 200), Store.ReadEventsSparingly(0, 200).Select(each => (int)each.Seq));
    }

    [Theory]
    [InlineData("a\0b")]
    [InlineData("'; DROP TABLE sldsim_facts; --")]
    [InlineData("Zürich 東京")]
    public void Events_are_found_by_any_id(string id)
    {
        using var journal = Seeded();
        journal.Append(
        [
            Event(1) with { Command = id },
            Event(2) with { Command = "a", Demand = id },
            Event(3) with { Command = id, Demand = id },
        ]);

        Assert.Equal([1, 3], Store.EventsOfCommand(id).Select(each => each.Seq));
        Assert.Equal([2, 3], Store.EventsOfDemand(id).Select(each => each.Seq));
    }

    [Fact]
    public void Events_are_found_by_a_range_of_ids()
    {
        using var journal = Seeded();
        string[] ids = ["é@2", "é", "éA", "é@1", "É@1"];
        journal.Append([.. ids.Select((id, place) => Event(place + 1) with { Demand = id })]);

        Assert.Equal([1, 4], Store.EventsOfDemands(from: "é@", before: "éA").Select(each => each.Seq));
    }

    [Fact]
    public void A_commit_that_fails_halfway_stores_nothing()
    {
        using var journal = Seeded();
        Assert.ThrowsAny<StoreException>(() => journal.Append([Event(1), Event(2), Event(2)]));
        Assert.Equal(0, Store.ReadProgress().Head);
        journal.Append([Event(1)]);
        Assert.Single(Store.ReadFacts(0, 1));
    }

    [Fact]
    public void One_holder_has_the_lease_at_a_time()
    {
        using var other = Store.At(Location);
        using (var first = Store.TryLease())
        {
            Assert.NotNull(first);
            Assert.Null(other.TryLease());
        }
        using var second = other.TryLease();
        Assert.NotNull(second);
    }

    [Fact]
    public void A_writer_that_was_replaced_stores_nothing_more()
    {
        using var deposed = Seeded();
        deposed.Append([Event(1)]);
        using var successor = Journal.Open(Store, []);

        Assert.Throws<StoreUnavailableException>(() => deposed.Append([Event(2)]));
        Assert.Throws<StoreUnavailableException>(() => deposed.MarkPublished(1));
        Assert.Throws<StoreUnavailableException>(() => deposed.Save(new Snapshot(1, [1])));
        successor.Append([Event(2), Event(3)]);
        Assert.Equal(new Progress(Head: 3, Published: 0), Store.ReadProgress());
    }

    [Fact]
    public void The_last_snapshot_is_kept_and_a_damaged_one_is_passed_over()
    {
        using var journal = Seeded();
        journal.Save(new Snapshot(1, [1]));
        journal.Save(new Snapshot(2, [2]));
        journal.ProveRoom();
        Assert.Equivalent(new Snapshot(2, [2]), Store.ReadSnapshot(), strict: true);

        Tamper("UPDATE sldsim_snapshot SET position = 3");
        Assert.Null(Store.ReadSnapshot());
    }

    [Theory]
    [InlineData(
        "UPDATE sldsim_facts SET body = (SELECT seed FROM sldsim_store) WHERE position = 2",
        "fact 2 does not match its checksum")]
    [InlineData("DELETE FROM sldsim_facts WHERE position = 2", "missing after fact 1")]
    [InlineData("DELETE FROM sldsim_facts WHERE position = 3", "missing after fact 2")]
    [InlineData("DROP TABLE sldsim_facts", "sldsim_facts")]
    [InlineData("DELETE FROM sldsim_store", "header")]
    [InlineData("UPDATE sldsim_store SET seed = settings", "header")]
    [InlineData("UPDATE sldsim_store SET format = 99", "format 99, from a newer release")]
    public void A_store_that_is_not_as_it_was_written_is_refused_with_the_cause(string change, string cause)
    {
        using var journal = Seeded();
        journal.Append([Event(1), Event(2), Event(3)]);
        Tamper(change);

        var refusal = Assert.Throws<StoreRefusedException>(() =>
        {
            Store.ReadHeader();
            return Store.ReadFacts(0, Store.ReadProgress().Head).ToList();
        });
        Assert.Contains(cause, refusal.Message);
    }

    [Fact]
    public void A_store_of_the_first_format_is_backed_up_as_it_is_and_keeps_everything_when_it_is_migrated()
    {
        SeedInFirstFormat();
        using var copy = Store.At(Folder["copy.db"]);

        StoreBackup.Copy(Store, copy);
        Assert.Equal(1, Store.ReadHeader()!.Format);
        Journal.Migrate(Store, Store.ReadHeader()!);

        Assert.All([Store, copy], store =>
        {
            Assert.Equivalent(Header, store.ReadHeader(), strict: true);
            Assert.Equal(new Progress(Head: 2, Published: 1), store.ReadProgress());
            Assert.Equivalent(new Snapshot(2, [7]), store.ReadSnapshot(), strict: true);
            Assert.Equal(2, store.ReadEvents(0, 2).Count());
        });
    }

    [Fact]
    public void A_later_release_migrates_a_store_and_keeps_its_facts()
    {
        using (var journal = Seeded())
            journal.Append([Event(1)]);
        Store.Schema = Schema.Current.Then(types => $"ALTER TABLE sldsim_facts ADD COLUMN note {types.Bytes}");

        Journal.Migrate(Store, Store.ReadHeader()!);

        Assert.Equal(Schema.Current.Version + 1, Store.ReadHeader()!.Format);
        Assert.Equal(1, Tamper("UPDATE sldsim_facts SET note = body"));
        Assert.Single(Store.ReadEvents(0, 1));
    }

    [Fact]
    public void A_migration_that_fails_halfway_leaves_the_old_format_whole()
    {
        using (var journal = Seeded())
            journal.Append([Event(1)]);
        Store.Schema = Schema.Current.Then(_ => "DROP TABLE sldsim_facts").Then(_ => "DROP TABLE nowhere");

        Assert.ThrowsAny<StoreException>(() => Journal.Migrate(Store, Store.ReadHeader()!));

        Assert.Equal(Schema.Current.Version, Store.ReadHeader()!.Format);
        Assert.Single(Store.ReadEvents(0, 1));
    }

    [Fact]
    public async Task A_backup_of_a_store_in_use_holds_whole_commits()
    {
        using var journal = Seeded();
        journal.Append([Event(1), Event(2)]);
        journal.Save(new Snapshot(2, [7]));
        journal.MarkPublished(1);
        var writing = Task.Run(CommitPairs, TestContext.Current.CancellationToken);
        using var copy = Store.At(Folder["copy.db"]);

        var (stream, facts, events) = StoreBackup.Copy(Store, copy);
        await writing;

        Assert.Equal(Header.Stream, stream);
        Assert.Equal(0, facts % 2);
        Assert.Equal(facts, events);
        Assert.Equal(new Progress(facts, Published: 1), copy.ReadProgress());
        Assert.Equivalent(Store.ReadFacts(0, facts), copy.ReadFacts(0, facts), strict: true);
        Assert.Equal([7], copy.ReadSnapshot()!.State);

        void CommitPairs()
        {
            for (var seq = 3; seq < 103; seq += 2)
                journal.Append([Event(seq), Event(seq + 1)]);
        }
    }

    [Fact]
    public void A_backup_is_restored_as_a_new_stream_and_only_into_an_empty_store()
    {
        using var backup = Store.At(Folder["backup.db"]);
        Journal.Seed(backup, Header, [Event(1)]);

        StoreBackup.Copy(backup, Store, newStream: true);

        Assert.NotEqual(Header.Stream, Store.ReadHeader()!.Stream);
        Assert.Single(Store.ReadEvents(0, 1));
        var refusal = Assert.Throws<StoreRefusedException>(() => StoreBackup.Copy(backup, Store));
        Assert.Contains("never replaces", refusal.Message);
    }

    private protected static Entry Event(int seq) => new(Encoding.UTF8.GetBytes($"event {seq}"), seq, "circuit.up");

    private protected Journal Seeded()
    {
        Journal.Seed(Store, Header);
        return Journal.Open(Store, [9]);
    }

    private protected void SeedInFirstFormat()
    {
        Store.Schema = Schema.Current.UpTo(1);
        Journal.Seed(Store, Header, [Event(1), Event(2)], published: 1);
        using var connection = Store.OpenForWriting();
        connection.Run("INSERT INTO sldsim_snapshot VALUES (2, @p0, @p1)", new byte[] { 7 }, FactRow.Checksum(2, [7]));
        Store.Schema = Schema.Current;
    }

    private protected int Tamper(string sql)
    {
        using var connection = Store.OpenForWriting();
        return connection.Run(sql);
    }
}
