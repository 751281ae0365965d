using System.Text;
using Simulator.Contracts;
using Simulator.Formats;

namespace Simulator.Cli.Tests;

public sealed class DailyVerbTests
{
    [Fact]
    public async Task Feed_names_the_line_of_a_bad_command_and_sends_the_rest()
    {
        await using var daemon = await GuardedDaemon.Start();
        var commands = daemon.Folder.Write("cuts.jsonl", """
            {"type":"span.fail","id":"A-B"}

            {"type":"span.fail"}
            {"type":"span.fail","id":"A-C"}
            """);

        var run = await daemon.RunWith(Tokens.Of("olga"), "feed", commands);

        Assert.Matches("^Note: .*cuts.jsonl, line 3: id ", run.Error);
        Assert.Matches("Refused commands +1", run.Out);
        Assert.Equal(["A-B", "A-C"], daemon.Host.Api.State.Conditions.Failures.Select(each => each.Id).Order());
    }

    [Fact]
    public async Task A_booking_is_made_found_changed_and_cancelled()
    {
        await using var daemon = await GuardedDaemon.Start();

        var booked =
            await daemon.Run("book A B --id x --from +2h --for 90m --avoid C --pinned --tag site=Bonn", "acme");
        var changed = await daemon.Run("change x --to 2030-01-07_12:00 --lightpaths 2 --clear avoid --json", "acme");
        var shown = await daemon.Run("show x", "acme");
        var listed = await daemon.Run("list --tag site=Bonn --from +3h --status booked,lit", "vera");
        var cancelled = await daemon.Run("cancel x", "acme");
        var again = await daemon.Run("cancel x", "acme");

        Assert.Equal(
            [0, 0, 0, 0, 0, 1],
            new[] { booked, changed, shown, listed, cancelled, again }.Select(run => run.Exit));
        Assert.Contains(
            "1 lightpath, 2030-01-07 08:00 to 2030-01-07 09:30, over A-B, on wavelength 0 (by acme)",
            booked.Out);
        var terms = changed.Json["events"]![0]!;
        Assert.Equal(
            ("2030-01-07T12:00:00Z", true, null),
            ((string?)terms["tearDown"], (bool?)terms["pinned"], terms["avoid"]));
        Assert.Matches(
            @"(?s)Owner +acme.*Size +2 lightpaths.*Tags +site=Bonn.*Route +A-B, on wavelength 0;1.*demand.changed",
            shown.Out);
        Assert.Matches(@"\nx +booked +A +B +2 lightpaths +2030-01-07 08:00 +2030-01-07 12:00 +acme\n", listed.Out);
        Assert.Contains("finished: Demand 'x' has ended", again.Out);
    }

    [Fact]
    public async Task A_series_is_booked_and_shown_by_its_id()
    {
        await using var daemon = await GuardedDaemon.Start();

        await daemon.Run("book A B --id nightly --for 1h --repeat 0_1_*_*_* --until +3d --time-zone Europe/Paris");
        await daemon.Run("change nightly --for 2h");

        Assert.Matches(
            "nightly@2030-01-09T00:00:00Z +booked .* 2030-01-09 02:00",
            (await daemon.Run("show nightly")).Out);
        Assert.Equal(3, (await daemon.Run("show nightly --json")).Json["occurrences"]!.AsArray().Count);
        var some = await daemon.Run("list --series nightly --limit 2 --json");
        Assert.Equal(2, some.Json["demands"]!.AsArray().Count);
        Assert.Contains("There are more", some.Error);
    }

    [Fact]
    public async Task Failures_and_repairs_say_what_they_do_and_a_dry_run_does_nothing()
    {
        await using var daemon = await GuardedDaemon.Start();
        await daemon.Run("book A B --id x --for 8h");

        var tried = await daemon.Run("fail A-B A-C --dry-run");
        Assert.Matches("(?s)nothing has changed.*demand.interrupted +x", tried.Out);
        Assert.Empty(daemon.Host.Api.State.Conditions.Failures);

        Assert.Matches("demand.rerouted +x +over A-C, C-B", (await daemon.Run("fail A-B --until +4h")).Out);
        Assert.Equal(Given.Time("10:00"), daemon.Host.Api.State.Conditions.Failures.Single().Until);
        Assert.Matches("demand.interrupted +x", (await daemon.Run("fail node C")).Out);
        Assert.Matches("demand.restored +x", (await daemon.Run("repair node C")).Out);
        Assert.Matches(
            "circuit.failed +x",
            (await daemon.Run($"fail circuit {daemon.Host.Api.State.Bookings["x"].Lit!.Id}")).Out);

        var waiting = await daemon.Run("repair A-B --at +1h --json");
        Assert.Equal(
            (string?)waiting.Json["messageId"],
            Assert.IsType<Repair>(daemon.Host.Api.State.Waiting.Single()).MessageId);
    }

    [Fact]
    public async Task A_repeat_is_not_shown_as_a_new_answer()
    {
        await using var daemon = await GuardedDaemon.Start();
        await daemon.Run("book A B --for 1h --message-id m");

        var repeat = await daemon.Run("book A B --for 1h --message-id m");

        Assert.Equal("Seen before  this --message-id was used already, so it did nothing\n", repeat.Out);
        Assert.Single(daemon.Host.Api.State.Bookings);
    }

    [Fact]
    public async Task A_customer_feeds_books_in_Gbps_and_is_told_no_cost()
    {
        var ring = NetworkFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(FlexRing.Json)), "ring.json");
        await using var daemon = await GuardedDaemon.Start(ring);
        var table = daemon.Folder.Write("week.csv", """
            id,source,destination,gbps,setUp,tearDown
            t,A,B,250,2030-01-07T08:00Z,2030-01-07T09:00Z
            """);

        var fed = await daemon.RunWith(Tokens.Of("acme"), "feed", table, "--json");
        var booked = await daemon.Run("book A C --gbps 400 --for 1h", "acme");

        Assert.Equal((1, null), ((int)fed.Json["accepted"]!, fed.Json["cost"]));
        Assert.Equal(250, daemon.Host.Api.State.Bookings["t"].Demand.Gbps);
        Assert.Contains("400 Gbit/s", booked.Out);
        Assert.Matches(@"(?s)acme, as customer.*Bookings +2\nLit +1\n", (await daemon.Run("status", "acme")).Out);
        Assert.Equal(0, (int)(await daemon.Run("status --json", "globex")).Json["bookings"]!);
        Assert.NotNull((await daemon.Run("status --json")).Json["cost"]);
    }

    [Fact]
    public async Task What_cannot_be_done_is_told_in_a_line()
    {
        await using var daemon = await GuardedDaemon.Start();
        (string Line, string Caller, int Exit, string Says)[] cases =
        [
            ("book A B", "olga", 2, "Say when it ends"),
            ("book A B --for 1h --until +1d", "olga", 2, "are for a series"),
            ("book A B --repeat 0_1_*_*_*", "olga", 2, "--repeat needs --for and --until"),
            ("book A B --for 1h --tag site", "olga", 2, "--tag must be NAME=VALUE"),
            ("book A B --for 1h --lightpaths 3", "olga", 1, "no-capacity"),
            ("change x", "olga", 2, "Say what is to change"),
            ("change x --clear colour", "olga", 2, "--clear must be any of duplex"),
            ("change x --clear via --via C", "olga", 2, "--via is both given and cleared"),
            ("list --status alive", "olga", 2, "status must be"),
            ("show nothing", "olga", 1, "There is no demand or series 'nothing'"),
            ("show ..", "olga", 2, "No URL can hold the id '..'"),
            ("fail A-D", "olga", 1, "unknown-span"),
            ("fail A-B", "acme", 1, "A customer may not send span.fail"),
            ("cancel x", "vera", 1, "A viewer may not"),
            ("status", "stranger", 1, "SLDSIM_TOKEN"),
        ];

        foreach (var (line, caller, exit, says) in cases)
        {
            var run = await daemon.Run(line, caller);
            Assert.Contains(says, run.Out + run.Error);
            Assert.Equal((line, exit), (line, run.Exit));
        }
    }
}
