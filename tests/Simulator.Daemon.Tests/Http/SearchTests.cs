using System.Text.Json;
using static Simulator.Daemon.Tests.Served;

namespace Simulator.Daemon.Tests;

public sealed class SearchTests
{
    private const string Monday = "s@2030-01-07T20:00:00Z";
    private const string Tuesday = "s@2030-01-08T20:00:00Z";

    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    [Fact]
    public async Task Each_filter_finds_its_demands_past_ones_too()
    {
        await using var daemon = await AtNine();
        (string Query, string Found)[] cases =
        [
            ("", $"past lit dropped huge round dark {Monday} {Tuesday}"),
            ("status=lit", "lit round"),
            ("status=booked", $"{Monday} {Tuesday}"),
            ("status=interrupted", "dark"),
            ("status=finished,cancelled&status=rejected", "past dropped huge"),
            ("node=C", "lit round"),
            ("node=D", "dark"),
            ("span=C-B", "lit round"),
            ("span=B-D", "dark"),
            ("owner=acme", "past huge"),
            ("owner=nobody", ""),
            ("series=s", $"{Monday} {Tuesday}"),
            ("tag=site", "past lit"),
            ("tag=site=Köln", "lit"),
            ("tag=port:7&tag=site", "past"),
            ("tag=port=7.5", ""),
            ("from=2030-01-07T07:30:00Z&to=2030-01-07T20:00:00Z", "lit dropped round dark"),
            ("from=2030-01-08", Tuesday),
            ("to=2030-01-07T07:00:00Z", "past"),
        ];

        foreach (var (query, found) in cases)
            Assert.Equal((query, found), (query, Ids(await daemon.Json($"/demands?{query}"))));
    }

    [Fact]
    public async Task Pages_miss_and_repeat_nothing_while_demands_come_and_go()
    {
        await using var daemon = await AtNine();

        var first = await daemon.Json("/demands?limit=4");
        await daemon.Send(new CancelDemand("lit"), Book("new", "21:00 22:00"));
        var second = await daemon.Json($"/demands?limit=4&after={first["next"]}");
        var last = await daemon.Json($"/demands?limit=1&after={second["next"]}");

        Assert.Equal("past lit dropped huge", Ids(first));
        Assert.Equal($"round dark {Monday} {Tuesday}", Ids(second));
        Assert.Equal("new", Ids(last));
        Assert.True(last.AsObject().ContainsKey("next") && last["next"] is null);
    }

    [Fact]
    public async Task A_listed_demand_is_as_the_state_has_it_or_as_it_last_was()
    {
        await using var daemon = await AtNine();
        await daemon.Send(
            new Repair(Part.Span, "B-D"), Book("huge", "21:00 22:00") with { Owner = "acme", MessageId = null });
        using var client = new DaemonClient(daemon.Url);

        var unfinished = await daemon.Json("/demands?status=booked,lit,interrupted");
        var own = await client.GetDemands(new() { Owner = "acme" }, Stop).ToListAsync(Stop);

        Assert.True(JsonNode.DeepEquals((await daemon.Json("/state"))["bookings"], unfinished["demands"]));
        Assert.Equal(["past finished", "huge booked"], own.Select(each => $"{each.Demand} {each.Status}"));
        Assert.Equal(("A", Given.Time("07:30")), (own[0].Source, own[0].TearDown));
        Assert.Equal("A-B", Assert.Single(own[0].Route!.Value));
        Assert.Equal(7, own[0].Tags!.Value.GetProperty("port").GetInt32());
    }

    [Fact]
    public async Task Through_cuts_changes_and_repairs_each_status_finds_the_bookings_that_have_it()
    {
        var random = new Random(1);
        var network = Given.RandomNetwork(random, nodes: 5, chords: 1, wavelengths: 4);
        var demands = Given.RandomDemands(random, network, count: 40, mostLightpaths: 2, Enum.GetValues<Protection>());
        await using var daemon = await Start(network: network);
        foreach (var demand in demands)
            await daemon.Send(Book(demand));
        var seen = new HashSet<string>();

        for (var step = 0; step < 30; step++)
        {
            var span = network.Spans[random.Next(network.Spans.Length)].Id;
            await daemon.Send(
                new AdvanceClock(Given.Time("08:00").AfterMinutes(25 * step)),
                random.Next(3) == 0 ? new Fail(Part.Span, span) : new Repair(Part.Span, span),
                new ChangeDemand(demands[random.Next(demands.Length)].Id) { Lightpaths = random.Next(1, 3) });

            var bookings = (await daemon.Json("/state"))["bookings"]!.AsArray().ToLookup(each => $"{each!["status"]}");
            seen.UnionWith(bookings.Select(group => group.Key));
            foreach (var status in new[] { "booked", "lit", "interrupted" })
            {
                var expected = string.Join(' ', bookings[status].Select(each => each!["demand"]));
                Assert.Equal(expected, Ids(await daemon.Json($"/demands?status={status}")));
            }
        }

        Assert.Equal(3, seen.Count);
    }

    [Fact]
    public async Task A_series_is_found_by_its_id()
    {
        await using var daemon = await AtNine();
        await daemon.Send(new CancelDemand(Monday), Book("s@home", "21:00 22:00"));
        using var client = new DaemonClient(daemon.Url);

        var series = await client.GetDemand("s", Stop);

        Assert.Equal(("booked", null), (series!.Status, series.Booking));
        Assert.Equal(
            [$"{Monday} cancelled", $"{Tuesday} booked"],
            series.Occurrences.Select(each => $"{each.Demand} {each.Status}"));
        Assert.Equal(
            ["demand.accepted", "demand.accepted", "demand.cancelled"], series.History.Select(each => each.Type));
    }

    [Fact]
    public async Task Events_are_filtered_by_type_demand_and_number()
    {
        await using var daemon = await AtNine();
        using var client = new DaemonClient(daemon.Url);
        var start = (await client.GetStatus(Stop)).Position with { Seq = 0 };

        Assert.Equal("span.down demand.interrupted", await Found(new() { Types = ["span.*", "demand.interrupted"] }));
        Assert.Equal("demand.accepted circuit.up circuit.down", await Found(new() { Demand = "past" }));
        Assert.Equal("circuit.up", await Found(new() { Demand = "past", Types = ["circuit.*"], Limit = 1 }));
        Assert.Equal("demand.accepted demand.accepted", await Found(new() { Demand = "s" }));
        var afterAcceptance = await daemon.Text("/events?demand=past&after=1");
        Assert.Equal(["circuit.up", "circuit.down"], Types(afterAcceptance.Trim().Split('\n')));

        daemon.Http.DefaultRequestHeaders.Accept.Add(new("text/event-stream"));
        var live = daemon.Text("/events?demand=s&types=circuit.up&limit=1");
        await daemon.Send(Advance("20:00"));
        var data = Assert.Single((await live).Split('\n'), line => line.StartsWith("data: ", StringComparison.Ordinal));
        Assert.Contains(Monday, data);

        async Task<string> Found(EventQuery query) =>
            string.Join(' ', await client.GetEvents(start, query, Stop).Select(each => each.Type).ToListAsync(Stop));
    }

    [Fact]
    public async Task A_bad_filter_gets_400_and_its_name()
    {
        await using var daemon = await Start();
        const string Ends = "/availability?source=A&destination=B";
        (string Route, string Named)[] cases =
        [
            ("/demands?status=alive", "status"),
            ("/demands?node=Z", "node"),
            ("/demands?span=A-Z", "span"),
            ("/demands?owner=", "owner"),
            ("/demands?tag==x", "tag"),
            ("/demands?from=soon", "from"),
            ("/demands?from=2030-01-02&to=2030-01-01", "to"),
            ("/demands?limit=0", "limit"),
            ("/demands?limit=10001", "limit"),
            ("/demands?after=x", "after"),
            ("/demands?node=A&node=B", "node"),
            ("/demands?staus=lit", "The parameter 'staus'"),
            ("/events?types=circut.up", "types"),
            ("/events?limit=-1", "limit"),
            ("/events?demand=", "demand"),
            ("/availability?source=A", "destination"),
            ("/availability?source=Z&destination=A", "source"),
            ("/availability?source=A&destination=A", "source and destination"),
            ($"{Ends}&to=2030-01-01", "to"),
            ($"{Ends}&to=2050-01-01", "to"),
            ($"{Ends}&from=9999-12-31", "from"),
            ($"{Ends}&protection=full", "protection"),
            ($"{Ends}&duplex=1", "duplex"),
            ($"{Ends}&form=2030-01-08", "The parameter 'form'"),
            ("/usage?form=2030-01-08", "The parameter 'form'"),
            ("/usage?to=2030-01-08&to=2030-01-09", "to"),
        ];

        foreach (var (route, named) in cases)
        {
            using var answer = await daemon.Http.GetAsync(route, Stop);
            Assert.Equal((route, HttpStatusCode.BadRequest), (route, answer.StatusCode));
            Assert.StartsWith(named, (string?)JsonNode.Parse(await answer.Content.ReadAsStringAsync(Stop))!["message"]);
        }
    }

    private static string Ids(JsonNode page) =>
        string.Join(' ', page["demands"]!.AsArray().Select(each => (string?)each!["demand"]));

    /// <summary>A demand in every status.</summary>
    private static async Task<Served> AtNine()
    {
        var network = Given.Network("A-B A-C C-B B-D", wavelengths: 4);
        var nightly = new Repeat("0 20 * * *", Given.Time("2030-01-09T00:00:00Z"));
        var plain = JsonElement.Parse("""{"port":7,"site":"Bonn"}""");
        var escaped = JsonElement.Parse("""{"deep":{"port":7},"site":"K\u00f6ln"}""");
        var daemon = await Start(network: network, options: new() { Algorithm = "first-fit" });
        await daemon.Send(
            Book("past", "06:30 07:30") with { Owner = "acme", Tags = plain },
            Book("lit") with { Protection = Protection.Dedicated, Tags = escaped },
            Book("dropped"),
            new CancelDemand("dropped"),
            Book("huge", lightpaths: 9) with { Owner = "acme" },
            Book("round") with { Via = ["C"] },
            Book("dark") with { Destination = "D" },
            new SubmitDemand("s", "A", "B") { Duration = TimeSpan.FromHours(1), Repeat = nightly },
            Advance("09:00"),
            new Fail(Part.Span, "B-D"));
        return daemon;
    }
}
