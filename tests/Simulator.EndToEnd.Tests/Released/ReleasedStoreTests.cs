using Microsoft.Data.Sqlite;

namespace Simulator.EndToEnd.Tests;

/// <summary>The stores of format 1 that the released program wrote.</summary>
public sealed class ReleasedStoreTests : ProcessTest
{
    private const string AdvancePastEveryBooking = """{"type":"clock.advance","to":"2030-01-08T00:00:00Z"}""";

    [Theory]
    [InlineData("bands", "--objective ports --band-size 2")]
    [InlineData("conversion", "--conversion full")]
    [InlineData("series", "")]
    [InlineData("failure", "")]
    public async Task A_store_opens_as_it_was_and_serves_on_alike_from_its_snapshot_and_from_its_journal(
        string name, string options)
    {
        var dump = ReleasedFiles.Text($"stores/{name}.sql");
        var withSnapshot = CreateStore("snapshot.db", dump);
        var withoutSnapshot = CreateStore("journal.db", dump + "DELETE FROM sldsim_snapshot;");

        var fromSnapshot = await ServeToTheEnd(name, withSnapshot, options);
        var fromJournal = await ServeToTheEnd(name, withoutSnapshot, options);

        Assert.Equal(fromSnapshot, fromJournal);
    }

    [Fact]
    public async Task Interrupted_bookings_get_their_claims_where_the_channels_are_still_free()
    {
        var store = CreateStore("interrupted.db", ReleasedFiles.Text("stores/interrupted.sql"));
        var daemon = await Serve(["--store", store, "--clock", "manual"]);

        await daemon.Post("""{"type":"plan.optimize"}""");

        var bookings = (await InState(daemon, "bookings")).ToDictionary(booking => (string)booking!["demand"]!);
        Assert.NotNull(bookings["kept"]!["claim"]);
        Assert.NotNull(bookings["robbed"]!["lostClaim"]);
    }

    private string CreateStore(string file, string sql)
    {
        using var connection = new SqliteConnection($"Data Source={Folder[file]};Pooling=False");
        connection.Open();
        using var command = new SqliteCommand(sql, connection);
        command.ExecuteNonQuery();
        return Folder[file];
    }

    /// <summary>Returns all the store's events, old and new.</summary>
    private async Task<string[]> ServeToTheEnd(string name, string store, string options)
    {
        var flags = options.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var daemon = await Serve(["--store", store, "--clock", "manual", .. flags]);

        // The claims are given before the first command is answered. This one does nothing, since that span is sound.
        if (name == "failure")
            await daemon.Post("""{"type":"span.repair","id":"D-A"}""");

        await AssertShowsWhatTheReleaseShowed(daemon, name);
        await RepairEveryFailure(daemon);
        Assert.All(await InState(daemon, "bookings"), AssertIsServedInFull);

        await daemon.Post(AdvancePastEveryBooking);
        Assert.Empty(await InState(daemon, "bookings"));
        Assert.Empty(await InState(daemon, "waiting"));
        var events = await daemon.Events();

        // A snapshot that cannot be read costs only a warning, so the log must show that there was none.
        daemon.Process.Signal("TERM");
        Assert.DoesNotContain("WRN", daemon.Process.Succeed().Error);
        return events;
    }

    private static async Task AssertShowsWhatTheReleaseShowed(DaemonProcess daemon, string name)
    {
        foreach (var route in new[] { "state", "plan" })
        {
            var released = JsonNode.Parse(ReleasedFiles.Text($"stores/{name}.{route}.json"))!;
            var shown = JsonNode.Parse(await daemon.Get($"/{route}"));
            AssertHolds(released, shown);
        }

        var unfinished = JsonNode.Parse(await daemon.Get("/demands?status=booked,lit,interrupted"))!["demands"];
        AssertHolds(JsonNode.Parse(ReleasedFiles.Text($"stores/{name}.state.json"))!["bookings"]!, unfinished);
    }

    /// <summary>A later release may show more fields.</summary>
    private static void AssertHolds(JsonNode? released, JsonNode? shown)
    {
        switch (released)
        {
            case JsonObject fields:
                Assert.All(fields, field => AssertHolds(field.Value, shown![field.Key]));
                break;
            case JsonArray items:
                Assert.Equal(items.Count, shown!.AsArray().Count);
                Assert.All(items.Zip(shown.AsArray()), pair => AssertHolds(pair.First, pair.Second));
                break;
            default:
                Assert.Equal(released?.ToJsonString(), shown?.ToJsonString());
                break;
        }
    }

    private static async Task RepairEveryFailure(DaemonProcess daemon)
    {
        foreach (var failure in await InState(daemon, "failures"))
            await daemon.Post($$"""{"type":"{{failure!["part"]}}.repair","id":"{{failure["id"]}}"}""");
    }

    private static void AssertIsServedInFull(JsonNode? booking)
    {
        Assert.NotEqual("interrupted", (string?)booking!["status"]);
        Assert.Null(booking["unprotected"]);
    }

    private static async Task<JsonArray> InState(DaemonProcess daemon, string list) =>
        JsonNode.Parse(await daemon.Get("/state"))![list]!.AsArray();
}
