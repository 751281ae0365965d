using Microsoft.Data.Sqlite;

namespace Simulator.Storage.Tests;

public sealed class SqliteStoreTests() : StoreTests(folder => folder["a store; with=odd name.db"])
{
    [Theory]
    [InlineData("cut short")]
    [InlineData("start overwritten")]
    [InlineData("middle overwritten")]
    [InlineData("one letter changed")]
    public void A_damaged_file_is_refused_and_left_untouched(string damage)
    {
        using (var journal = Seeded())
            journal.Append([.. Enumerable.Range(1, 5000).Select(Event)]);
        Store.Dispose();
        var bytes = File.ReadAllBytes(Location);
        if (damage == "cut short")
            bytes = bytes[..(bytes.Length / 2)];
        else if (damage == "one letter changed")
            bytes[bytes.AsSpan().IndexOf("event 2500"u8)]++;
        else
            bytes.AsSpan(damage == "start overwritten" ? 0 : bytes.Length / 2, 8192).Fill(0xAB);
        File.WriteAllBytes(Location, bytes);

        using (var reopened = Store.At(Location))
        {
            var refusal = Assert.Throws<StoreRefusedException>(() =>
            {
                reopened.ReadHeader();
                reopened.Inspect();
            });
            Assert.Contains("damaged", refusal.Message);
        }
        Assert.Equal(bytes, File.ReadAllBytes(Location));
    }

    [Fact]
    public void A_store_that_was_closed_is_one_file()
    {
        using (Store.TryLease())
        using (var journal = Seeded())
        {
            journal.Append([Event(1)]);
            Assert.Single(Store.ReadEvents(0, 1));
        }
        Store.Dispose();
        Assert.Equal([Location], Directory.GetFiles(Folder.Root));
    }

    [Fact]
    public void A_closed_store_is_read_without_the_log_of_the_one_it_was_copied_over_and_a_reader_leaves_that_log()
    {
        using (var journal = Seeded())
            journal.Append([Event(1)]);
        Store.Dispose();
        File.Copy(Location, Folder["restored.db"]);
        using (var journal = Journal.Open(Store, []))
        {
            journal.Append([Event(2)]);
            File.Copy(Location + "-wal", Folder["restored.db-wal"]);
        }

        using var restored = Store.At(Folder["restored.db"]);

        Assert.Equal(1, restored.ReadLastSeq());
        Assert.True(File.Exists(Folder["restored.db-wal"]));
    }

    [Theory]
    [InlineData(true, 2)]
    [InlineData(false, 500)]
    public void A_file_that_the_first_release_left_in_wal_mode_drops_the_log_of_a_later_store_and_keeps_its_own(
        bool logIsAnothers, int lastSeq)
    {
        SeedInFirstFormat();
        Store.Dispose();
        using var old = new SqliteConnection($"Data Source=\"{Location}\";Pooling=False");
        old.Open();
        old.Run("PRAGMA application_id = 0");
        old.Run("PRAGMA journal_mode = WAL");
        File.Copy(Location, Folder["restored.db"]);

        // While another connection is open in WAL mode, the store cannot get its mark.
        Assert.Equal(2, old.One<int>("SELECT head FROM sldsim_progress"));
        if (logIsAnothers)
            old.Close();
        Journal.Migrate(Store, Store.ReadHeader()!);
        using (var journal = Journal.Open(Store, []))
        {
            journal.Append([.. Enumerable.Range(3, 498).Select(Event)]);
            File.Copy(Location + "-wal", Folder["restored.db-wal"]);
        }

        using var restored = Store.At(Folder["restored.db"]);
        using var lease = restored.TryLease()!;

        Assert.Equal(logIsAnothers, lease.Remark is not null);
        Assert.Equal(lastSeq, restored.ReadLastSeq());
    }

    [Fact]
    public void A_reader_that_is_open_keeps_a_store_neither_from_being_closed_nor_from_being_served_again()
    {
        using var reader = Store.At(Location);
        Seeded().Dispose();
        Store.Dispose();

        for (var seq = 1; seq <= 2; seq++)
        {
            Assert.Equal(seq - 1, reader.ReadLastSeq());
            using var store = Store.At(Location);
            using var lease = store.TryLease()!;
            using var journal = Journal.Open(store, []);
            journal.Append([Event(seq)]);
            Assert.Null(lease.Remark);
        }
        Assert.Equal(2, reader.ReadLastSeq());
    }

    [Fact]
    public void Another_programs_database_is_refused()
    {
        var address = new SqliteConnectionStringBuilder { DataSource = Location, Pooling = false };
        using (var connection = new SqliteConnection(address.ToString()))
        {
            connection.Open();
            connection.Run("CREATE TABLE recipes (name TEXT)");
        }
        Assert.Contains("another program's", Assert.Throws<StoreRefusedException>(Store.ReadHeader).Message);
    }

    [Fact]
    public void A_link_to_a_store_shares_its_lease()
    {
        using var lease = Store.TryLease();
        using var journal = Seeded();
        using var linked = Store.At(File.CreateSymbolicLink(Folder["link.db"], Location).FullName);
        Assert.Null(linked.TryLease());
    }

    [Fact]
    public void A_missing_folder_is_named()
    {
        using var store = Store.At(Folder["nowhere/store.db"]);
        Assert.Contains("does not exist", Assert.Throws<StoreRefusedException>(store.TryLease).Message);
    }

    [Fact]
    public void A_store_in_memory_is_read_beside_its_writer()
    {
        using var store = SqliteStore.InMemory();
        Journal.Seed(store, new Header("s", [1], [2]));
        using var journal = Journal.Open(store, [2]);
        journal.Append([Event(1)]);
        Assert.Single(store.ReadEvents(0, 1));
    }
}
