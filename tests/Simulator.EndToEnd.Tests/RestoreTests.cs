using System.Diagnostics;
using System.Runtime.Versioning;
using Microsoft.Data.Sqlite;

namespace Simulator.EndToEnd.Tests;

public sealed class RestoreTests : ProcessTest
{
    [Fact]
    public async Task A_backup_that_is_copied_over_a_crashed_store_is_served_without_the_stale_log()
    {
        var daemon = await Serve(Manual());
        await daemon.Post(Submit("kept"));
        Executable.Run("backup", "--store", Folder["store.db"], "--out", Folder["backup.db"]).Succeed();
        var backedUp = await daemon.Events();
        await daemon.Post(Submit("later"));
        daemon.Process.Kill();

        File.Copy(Folder["backup.db"], Folder["store.db"], overwrite: true);
        daemon.Restart();
        await daemon.Serving();

        Assert.Equal(backedUp, await daemon.Events());
        Assert.Equal(1, await daemon.Metric("""sldsim_trouble{name="stale-wal"}"""));
        Assert.True(File.Exists(Folder["store.db-wal.stale1"]));

        // Its own log must still count after the next crash.
        await daemon.Post(Submit("new"));
        var served = await daemon.Events();
        daemon.Restart();
        await daemon.Serving();
        Assert.Equal(served, await daemon.Events());
    }

    [Fact]
    [UnsupportedOSPlatform("windows")]
    public async Task Backups_old_and_new_and_a_crashed_store_are_read_from_a_read_only_folder()
    {
        var archive = Directory.CreateDirectory(Folder["read only? 100%"]);
        var daemon = await Serve(Manual());
        await daemon.Post(Submit("x"));
        var events = (await daemon.Events()).Length;
        Executable.Run("backup", "--store", Folder["store.db"], "--out", InArchive("new.db")).Succeed();
        daemon.Process.Kill();
        File.Copy(Folder["store.db"], InArchive("crashed.db"));
        File.Copy(Folder["store.db-wal"], InArchive("crashed.db-wal"));
        WriteAsReleased(InArchive("old.db"));

        var mode = archive.UnixFileMode;
        foreach (var file in archive.GetFiles())
            file.UnixFileMode = UnixFileMode.UserRead;
        archive.UnixFileMode = UnixFileMode.UserRead | UnixFileMode.UserExecute;
        try
        {
            Assert.NotEqual(0, RunUnprivileged(new ProcessStartInfo("touch", [InArchive("probe")])).ExitCode);
            Assert.Equal($"{events}", EventsRestoredFrom("new.db"));
            Assert.Equal($"{events}", EventsRestoredFrom("crashed.db"));
            Assert.Equal("18", EventsRestoredFrom("old.db"));
        }
        finally
        {
            archive.UnixFileMode = mode;
        }

        string InArchive(string name) => Path.Combine(archive.FullName, name);

        string EventsRestoredFrom(string name)
        {
            var restore = Executable.With("backup", "--store", InArchive(name), "--out", Folder[name], "--json");
            return Field(RunUnprivileged(restore).Succeed().Out, "events");
        }
    }

    [Fact]
    public async Task The_summary_shows_the_hours_that_fell_due_while_no_daemon_ran()
    {
        string[] arguments = [Cities, "--store", Folder["store.db"]];
        var past = await Serve([.. arguments, "--clock", "manual", "--start", "2020-01-07T00:00:00Z"]);
        await past.Post(Submit("x", ""","setUp":"2020-01-07T18:00:00Z" """).Replace("2030", "2020"));
        past.Process.Kill();

        var today = await Serve(arguments);
        await Wait.Until(async () => await today.Metric("sldsim_missed_lightpath_hours_total") == 6);
        today.Process.Signal("TERM");

        Assert.Matches("Missed +6 lightpath-hours", today.Process.Succeed().Out);
    }

    /// <summary>The first release left its backups in WAL mode.</summary>
    private static void WriteAsReleased(string path)
    {
        using var connection = new SqliteConnection($"Data Source={path};Pooling=False");
        connection.Open();
        var sql = ReleasedFiles.Text("stores/conversion.sql") + "PRAGMA journal_mode = WAL;";
        using var command = new SqliteCommand(sql, connection);
        command.ExecuteNonQuery();
    }

    /// <summary>Root may write anywhere, until it gives up the capability to.</summary>
    private static Child RunUnprivileged(ProcessStartInfo start)
    {
        if (Environment.IsPrivilegedProcess)
        {
            string[] wrapped = ["--bounding-set=-dac_override", "--inh-caps=-dac_override", start.FileName];
            foreach (var (index, word) in wrapped.Index())
                start.ArgumentList.Insert(index, word);
            start.FileName = Programs.Named("setpriv");
        }
        return new Child(start).Finish();
    }
}
