using System.Text.Json;
using static Simulator.Daemon.Tests.Served;

namespace Simulator.Daemon.Tests;

public sealed class UsageRouteTests
{
    [Fact]
    public async Task The_metrics_have_each_links_load_and_follow_a_cut()
    {
        await using var daemon = await Start();
        await daemon.Send(Book("x", lightpaths: 2) with { Duplex = true }, Advance("09:00"));
        var before = await LitLinks();

        await daemon.Send(new Fail(Part.Span, "A-B"));

        Assert.Equal(["{span=A-B,from=A,to=B} 2", "{span=A-B,from=B,to=A} 2"], before);
        Assert.Equal(
            [
                "{span=A-C,from=A,to=C} 2", "{span=A-C,from=C,to=A} 2",
                "{span=C-B,from=B,to=C} 2", "{span=C-B,from=C,to=B} 2",
            ],
            await LitLinks());
        Assert.Contains("""sldsim_link_capacity{span="A-C",from="C",to="A"} 2""", await daemon.Text("/metrics"));

        async Task<string[]> LitLinks()
        {
            const string Name = "sldsim_link_load";
            var lines = (await daemon.Text("/metrics")).Replace("\"", "").Split('\n');
            var loads = lines
                .Where(line => line.StartsWith(Name, StringComparison.Ordinal))
                .Select(line => line[Name.Length..]);
            return [.. loads.Where(load => load is not [.., ' ', '0']).Order(StringComparer.Ordinal)];
        }
    }

    [Fact]
    public async Task With_modes_a_links_load_is_its_slots_in_the_metrics_and_in_usage()
    {
        await using var daemon = await Start(network: Ring);
        using var client = new DaemonClient(daemon.Url);
        var submit = new SubmitDemand("x", "A", "C") { Gbps = 400, TearDown = Given.Time("10:00") };
        await daemon.Send(submit, Advance("09:00"));

        var metrics = await daemon.Text("/metrics");
        var usage = await client.GetUsage(new UsageQuery([UsageQuery.Link]), TestContext.Current.CancellationToken);

        Assert.Contains("""sldsim_link_load{span="A-B",from="A",to="B"} 6""", metrics);
        Assert.Contains("""sldsim_link_load{span="B-C",from="B",to="C"} 12""", metrics);
        Assert.Equal([(6, 18), (12, 36)], usage.Rows.Select(row => (row.Figures.Peak, row.Figures.SlotHours!.Value)));
        Assert.Equal(("slots", 12), (usage.LinkUnit, usage.Total.LightpathHours));
    }

    [Theory]
    [InlineData("by=month")]
    [InlineData("from=noon")]
    [InlineData("from=2030-01-08&to=2030-01-07")]
    [InlineData("heatMap=perhaps")]
    public async Task A_bad_parameter_gets_400(string query)
    {
        await using var daemon = await Start();

        Assert.Equal(HttpStatusCode.BadRequest, await daemon.StatusOf($"GET /usage?{query}"));
    }

    [Fact]
    public async Task A_count_ends_at_its_limit_of_rows_and_when_its_caller_has_gone()
    {
        await using var daemon = await Start();
        await daemon.Send(Book("x") with { Duplex = true }, Advance("09:00"));
        var active = daemon.Api.Health.Active!;
        var byLink = new UsageQuery([UsageQuery.Link]);
        var abandoned = new ReadThrottle(active, new CancellationToken(canceled: true));

        Assert.Equal(2, new StoredUsage(active.Store, byLink) { MostRows = 2 }.Count().Rows.Length);
        Assert.Throws<UsageCountException>(new StoredUsage(active.Store, byLink) { MostRows = 1 }.Count);
        Assert.Throws<OperationCanceledException>(
            new StoredUsage(active.Store, byLink) { PassOn = abandoned.PassOn }.Count);
    }

    [Fact]
    public async Task Callers_who_ask_together_are_answered_in_turn()
    {
        await using var daemon = await Start();
        await daemon.Send(Book("x"), Advance("09:30"));

        var answers = await Task.WhenAll(Enumerable.Range(0, 6).Select(_ => daemon.Json("/usage")));

        Assert.All(answers, answer => Assert.Equal(1.5, (double)answer["rows"]![0]!["lightpathHours"]!));
    }

    [Fact]
    public async Task Hours_that_fell_due_while_the_daemon_was_down_count_and_are_owned_up_to()
    {
        using var folder = new ScratchFolder();
        await using (var first = await StartAt("06:00"))
            await first.Send(Book("x"));

        await using var second = await StartAt("11:00");
        await Wait.Until(async () => (await second.Json("/usage"))["missedLightpathHours"] is not null);

        var usage = await second.Json("/usage");
        Assert.Equal((2, 2), ((double)usage["total"]!["lightpathHours"]!, (double)usage["missedLightpathHours"]!));

        Task<Served> StartAt(string time) => Start(
            folder["store.db"], ClockSetting.Wall, time: new FakeTimeProvider(Given.Time(time).ToDateTimeOffset()));
    }

    [Fact]
    public void Circuits_of_the_first_release_have_the_tags_of_their_bookings_however_many_there_are()
    {
        const int Count = 3000;
        var window = Given.Window("08:00 10:00");
        Hop hop = new("A-B", "A", "B", [0]);
        var tags = JsonElement.Parse("""{"customer":"acme"}""");
        var ids = Enumerable.Range(0, Count).Select(number => $"d{number}").ToList();
        Event[] events =
        [
            .. ids.Select(id => new DemandAccepted(id) { Time = window.Start, TearDown = window.End, Tags = tags }),
            .. ids.Select(id => new CircuitUp(id, id, [hop], Cause.Schedule) { Time = window.Start }),
        ];

        var table = new UsageCounter(Triangle, new UsageQuery(["tag:customer"])).Count(events, now: window.End);

        var row = Assert.Single(table.Rows);
        Assert.Equal(("acme", 2 * Count), (row.Keys[0].Value, row.Figures.LightpathHours));
    }
}
