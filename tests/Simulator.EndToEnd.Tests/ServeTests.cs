using System.Diagnostics;
using System.Net;

namespace Simulator.EndToEnd.Tests;

public sealed class ServeTests : ProcessTest
{
    private static readonly string[] Quickly =
        ["--exit", "--json", "--clock", "1000000x", "--urls", "http://127.0.0.1:0"];

    [Fact]
    public void The_demo_plays_its_week_with_a_cut_and_maintenance_and_beats_shortest_routes()
    {
        using var demo = Executable.Run(["demo", .. Quickly]).Succeed();

        var summary = JsonNode.Parse(demo.Out)!;
        var incidents = File.ReadLines(InRepository("config/demo/incidents.jsonl"));
        var amongIncidents = incidents.Count(line => line.Contains("demand.submit"));
        var demands = File.ReadLines(InRepository("config/demo/week.csv")).Count() - 1 + amongIncidents;
        Assert.Equal(demands, (int)summary["accepted"]! + (int)summary["rejected"]!);
        Assert.Equal((0, 0), ((int)summary["refused"]!, (int)summary["waiting"]!));
        Assert.True((double)summary["saving"]! > 0);
        string[] told =
        [
            "is down", "switches to its backup", "Maintenance is announced", "A re-plan moves", "borrows", "goes home",
        ];
        Assert.All(told, words => Assert.Contains(words, demo.Error));
    }

    [Fact]
    public void The_demo_on_a_flexible_grid_counts_slots_and_needs_regenerators()
    {
        using var demo = Executable.Run(["demo", "--flex", .. Quickly]).Succeed();

        Assert.Contains("slots where shortest routes would take", demo.Error);
        Assert.True((int)JsonNode.Parse(demo.Out)!["cost"]!["regenerators"]! > 0);
    }

    [Theory]
    [InlineData("TERM")]
    [InlineData("INT")]
    public async Task A_signal_stops_the_daemon_cleanly_even_with_a_watcher_attached_and_a_restart_goes_on(
        string signal)
    {
        var daemon = await Serve(Manual(), start =>
        {
            // A process that was started in the background of a shell would inherit that SIGINT is ignored.
            if (!OperatingSystem.IsLinux())
                return;
            start.ArgumentList.Insert(0, start.FileName);
            start.ArgumentList.Insert(0, "--default-signal=INT");
            start.FileName = "env";
        });
        var watch = Own(Executable.Start("watch", "--server", daemon.Url, "--after", "0", "--count", "4"));
        await daemon.Post(Submit("x"));
        await Wait.Until(() => watch.Lines.Count == 2 || watch.HasExited);

        daemon.Process.Signal(signal);
        Assert.Matches(@"Accepted +1\b", daemon.Process.Succeed().Out);
        Assert.Equal([Folder["store.db"]], Directory.GetFiles(Folder.Root));

        daemon.Restart();
        await daemon.Serving();
        await daemon.Post(Submit("y"));
        Assert.Equal(await daemon.Events(), watch.Succeed().Lines);
    }

    [Theory]
    [InlineData(",A,B\nA,0,7\nB,7,0", "a,b\n0,7\n7,0")]
    [InlineData("Gbit/s,A,B\nA,0,7\nB,7,0", "a,b\n0,7\n7,0")]
    public async Task A_store_that_was_seeded_from_a_misread_file_starts_with_that_file(string file, string asMisread)
    {
        var daemon = await Serve(ManualOn(Folder.Write("misread.csv", asMisread)));
        var seeded = (await daemon.Status())["nodes"]!.ToJsonString();
        daemon.Process.Kill();

        var again = await Serve([Folder.Write("matrix.csv", file), "--store", Folder["store.db"], "--clock", "manual"]);

        Assert.Equal(seeded, (await again.Status())["nodes"]!.ToJsonString());
        again.Process.Signal("TERM");
        Assert.Contains("misread", again.Process.Succeed().Error);
        Refused(2, "seeded with another network", Folder.Write("other.csv", "km,A,B\nA,0,8\nB,8,0"));
    }

    [Fact]
    public async Task A_daemon_that_holds_bookings_with_owners_and_asks_for_no_token_warns_of_that()
    {
        var daemon = await Serve(Manual());
        await daemon.Post(Submit("x", ",\"owner\":\"acme\""));
        daemon.Process.Signal("TERM");
        Assert.DoesNotContain("--tokens", daemon.Process.Succeed().Error);

        daemon.Restart();
        await daemon.Serving();

        daemon.Process.Signal("TERM");
        Assert.Contains("Is --tokens missing?", daemon.Process.Succeed().Error);
    }

    [Fact]
    public async Task What_keeps_a_daemon_from_starting_is_said_in_one_sentence_and_nothing_is_lost()
    {
        var daemon = await Serve(Manual());
        await daemon.Post(Submit("x"));
        var other = Folder.Write("other.json", """
            {"nodes":[{"id":"A"},{"id":"B"}],"spans":[{"id":"A-B","a":"A","b":"B","km":1}]}
            """);

        Refused(1, "the port is in use", Cities, "--store", Folder["second.db"], "--urls", daemon.Url);
        Assert.False(File.Exists(Folder["second.db"]));
        Refused(2, "Another daemon holds the store");
        daemon.Process.Kill();
        Refused(2, "seeded with another network", other);
        Refused(2, "fixed to --wavelengths 40", "--wavelengths", "8");
        Refused(2, "NETWORK is needed", "--store", Folder["empty.db"]);
        Refused(2, "is not a store", "--store", other);
        Refused(2, "amqp://user:***@", Cities, "amqp://user:hunter2@127.0.0.1");

        daemon.Restart();
        await daemon.Serving();
        Assert.Equal(1, (int)(await daemon.Status())["lit"]!);
    }

    [Fact]
    public async Task Flags_override_the_environment_and_that_overrides_the_shipped_settings_file()
    {
        var daemon = await Serve(["--config", InRepository("config/sldsim.json"), "--wavelengths", "7"], start =>
        {
            start.Environment["SLDSIM_STORE"] = Folder["store.db"];
            start.Environment["SLDSIM_CLOCK"] = "manual";
            start.Environment["SLDSIM_WAVELENGTHS"] = "5";
            start.Environment["SLDSIM_LOG_FORMAT"] = "json";
        });

        var network = JsonNode.Parse(await daemon.Get("/state"))!["network"]!;
        Assert.Equal("Demo backbone", (string?)network["name"]);
        Assert.Equal(7, (int)network["wavelengths"]!);
        Assert.Equal("manual", (string?)(await daemon.Status())["clock"]);
        await Wait.Until(() => daemon.Process.Error != "");
        Assert.Equal(Folder["store.db"], Field(daemon.Process.Error.Split('\n')[0], "Store"));
    }

    [Theory]
    [InlineData("""{"wavelenghts": 8}""", "there is no setting 'wavelenghts'")]
    [InlineData("""{"clock": "sundial"}""", "--clock must be wall, manual")]
    [InlineData("{\n\"clock\" \"wall\"}", "line 2")]
    public void A_bad_settings_file_is_named_with_its_fault(string settings, string fault)
    {
        var file = Folder.Write("settings.json", settings);

        using var refused = TryToServe("--config", file);
        Assert.Equal(2, refused.ExitCode);
        Assert.All(["settings.json", fault], words => Assert.Contains(words, refused.Error));
    }

    [Fact]
    public async Task A_table_is_tried_fed_twice_and_withdrawn_and_one_from_the_past_is_held_back()
    {
        var daemon = await Serve(Manual(), start => start.Environment["SLDSIM_TOKEN"] = "open-sesame");
        var table = Folder.Write("table.csv", """
            id,source,destination,lightpaths,setUp,tearDown
            soon,Paris,Lyon,2,2030-01-07T08:00:00Z,2030-01-07T09:00:00Z
            later,Paris,Lyon,2,2030-01-20T08:00:00Z,2030-01-20T09:00:00Z
            huge,Paris,Lyon,41,2030-01-21T08:00:00Z,2030-01-21T09:00:00Z
            """);
        Assert.Contains("needs its token", Executable.Run("feed", table, "--server", daemon.Url).Error);

        Assert.Equal("2 1", Figures(Feed("--dry-run"), "accepted", "rejected"));
        Assert.Equal("1 0 2", Figures(Feed(), "accepted", "rejected", "waiting"));
        Assert.Equal("0 0 3 2", Figures(Feed(), "accepted", "refused", "repeated", "waiting"));
        Assert.Equal("2 0", Figures(Feed("--withdraw"), "withdrawn", "waiting"));
        var past = Feed("--shift", "2020-01-01T00:00:00Z");
        Assert.Equal(2, past.ExitCode);
        Assert.Contains("--shift now --lead 0", past.Error);
        Assert.DoesNotContain("open-sesame", daemon.Process.Error);

        Child Feed(params string[] options)
        {
            var start = Executable.With(["feed", table, "--server", daemon.Url, "--json", .. options]);
            start.Environment["SLDSIM_TOKEN"] = "open-sesame";
            return new Child(start).Finish();
        }

        static string Figures(Child fed, params string[] names) =>
            string.Join(' ', names.Select(name => Field(fed.Succeed().Out, name)));
    }

    [Fact]
    public async Task A_backup_of_a_live_store_serves_the_same_events()
    {
        var daemon = await Serve(Manual());
        await daemon.Post(Submit("x"));

        Executable.Run("backup", "--store", Folder["store.db"], "--out", Folder["backup.db"]).Succeed();

        var restored = await Serve(["--store", Folder["backup.db"], "--clock", "manual"]);
        Assert.Equal(await daemon.Events(), await restored.Events());
        Assert.Equal(await daemon.Get("/state"), await restored.Get("/state"));
        Assert.Equal(HttpStatusCode.OK, (await restored.Post(Submit("y"))).Status);
    }

    [Fact]
    public void The_compose_file_is_valid_with_its_profile()
    {
        var file = InRepository("docker-compose.yml");
        string[] arguments = ["--file", file, "--profile", "cluster", "config", "--services"];
        var start = new ProcessStartInfo(Programs.Compose, arguments);
        start.Environment["SLDSIM_TOKEN"] = "token";
        start.Environment["SLDSIM_PASSWORD"] = "password";
        var services = new Child(start).Succeed().Lines.Order(StringComparer.Ordinal);

        Assert.Equal(["daemon", "postgres", "primary", "rabbitmq", "standby", "worker"], services);
    }

    private Child TryToServe(params string[] arguments) =>
        Executable.Run(["serve", "--store", Folder["store.db"], "--urls", "http://127.0.0.1:0", .. arguments]);

    private void Refused(int exit, string words, params string[] arguments)
    {
        using var refused = TryToServe(arguments);
        Assert.Contains(words, Assert.Single(refused.Error.Split('\n')));
        Assert.Equal(exit, refused.ExitCode);
    }
}
