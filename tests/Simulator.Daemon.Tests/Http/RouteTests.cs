using System.Net.ServerSentEvents;
using System.Text;
using Simulator.Formats;
using static Simulator.Daemon.Tests.Served;

namespace Simulator.Daemon.Tests;

public sealed class RouteTests
{
    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    [Fact]
    public async Task Commands_are_answered_with_their_events_and_a_repeat_with_those_of_the_first_time()
    {
        await using var daemon = await Start();

        var first = await daemon.Send(Book("x"), Book("x"), Book("y", lightpaths: 3));

        Assert.Equal(["demand.accepted", "demand.accepted", "demand.rejected"], Types(first));
        Assert.Equal(first[1..], await daemon.Events());
        Assert.Equal([first[0]], await daemon.Send(Book("x", "11:00 12:00")));
    }

    [Theory]
    [InlineData("/commands")]
    [InlineData("/what-if")]
    public async Task A_header_counts_the_commands_that_were_seen_before(string route)
    {
        await using var daemon = await Start();
        await daemon.Send(Book("old"));

        Assert.Equal("2", await Repeated("old", "new", "new"));
        Assert.Equal("0", await Repeated("newer"));

        async Task<string> Repeated(params string[] ids)
        {
            var lines = ids.Select(id => Encoding.UTF8.GetString(CommandJson.Write(Book(id))));
            using var answer = await daemon.Http.PostAsync(route, new StringContent(string.Join('\n', lines)));
            return Assert.Single(answer.Headers.GetValues("sldsim-repeated"));
        }
    }

    [Fact]
    public async Task What_falls_due_during_an_advance_is_published_and_is_not_its_answer()
    {
        await using var daemon = await Start();
        var later = Given.Time("07:00");
        Assert.Empty(await daemon.Send(Book("x") with { At = later }, new CancelDemand("nobody") { At = later }));

        Assert.Empty(await daemon.Send(Advance("09:00")));

        var published = Types(await daemon.Events()).Where(type => type != "metrics.cost");
        Assert.Equal(["demand.accepted", "command.refused", "circuit.up"], published);
    }

    [Fact]
    public async Task An_advance_of_the_wall_clock_is_answered_with_its_refusal()
    {
        await using var daemon = await Start(clock: ClockSetting.Wall);
        Assert.Equal(["command.refused"], Types(await daemon.Send(Advance("09:00"))));
    }

    [Fact]
    public async Task A_subscriber_can_start_from_the_state_and_go_on_with_the_events_after_its_seq()
    {
        await using var daemon = await Start();
        var waiting = Book("waiting") with { At = Given.Time("09:30") };
        await daemon.Send(Book("lit"), Book("booked", "11:00 12:00"), waiting, Advance("09:00"));

        using var answer = await daemon.Http.GetAsync("/state", Stop);
        var state = JsonNode.Parse(await answer.Content.ReadAsStringAsync(Stop))!;
        await daemon.Send(new CancelDemand("booked"));

        Assert.Equal((string?)state["stream"], answer.Headers.GetValues("sldsim-stream").Single());
        Assert.Equal("2030-01-07T09:00:00Z", (string?)state["time"]);
        Assert.Equal(2, state["bookings"]!.AsArray().Count);
        Assert.Single(state["circuits"]!.AsArray());
        Assert.Single(state["waiting"]!.AsArray());
        Assert.Equal(["demand.cancelled"], Types(await daemon.Events(after: (long)state["seq"]!)));
    }

    [Fact]
    public async Task The_live_stream_goes_on_from_the_last_id_that_its_reader_saw()
    {
        await using var daemon = await Start();
        await daemon.Send(Book("x"), Book("y"));
        using var request = new HttpRequestMessage(HttpMethod.Get, "/events?after=0")
        {
            Headers = { { "Accept", "text/event-stream" }, { "Last-Event-ID", "1" } },
        };
        using var answer = await daemon.Http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, Stop);

        await daemon.Send(Book("z"));

        var parser = SseParser.Create(await answer.Content.ReadAsStreamAsync(Stop));
        var live = await parser.EnumerateAsync(Stop).Take(2).ToListAsync(Stop);
        Assert.Equal(await daemon.Events(after: 1), live.Select(item => item.Data));
        Assert.Equal(["2", "3"], live.Select(item => item.EventId));
    }

    [Fact]
    public async Task A_reader_that_stalls_holds_up_nobody_and_misses_nothing()
    {
        await using var daemon = await Start();
        using var request = new HttpRequestMessage(HttpMethod.Get, "/events");
        request.Headers.Add("Accept", "text/event-stream");
        using var stalled = await daemon.Http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, Stop);
        var tags = System.Text.Json.JsonElement.Parse($$"""{"pad":"{{new string('x', 500_000)}}"}""");

        for (var index = 0; index < 40; index++)
            Assert.Single(await daemon.Send(Book($"d{index}") with { Tags = tags }));

        var parser = SseParser.Create(await stalled.Content.ReadAsStreamAsync(Stop));
        var resumed = await parser.EnumerateAsync(Stop).Take(40).ToListAsync(Stop);
        Assert.Equal(await daemon.Events(), resumed.Select(item => item.Data));
    }

    [Theory]
    [InlineData("plain")]
    [InlineData("a/b %2F?#&+ü>")]
    public async Task A_demand_is_shown_with_its_history_even_when_it_has_finished(string id)
    {
        await using var daemon = await Start();
        var route = $"/demands/{Uri.EscapeDataString(id)}";
        Assert.Equal(HttpStatusCode.NotFound, await daemon.StatusOf($"GET {route}"));

        await daemon.Send(Book(id), Book("other"), Advance("09:00"));
        Assert.Equal("lit", (string?)(await daemon.Json(route))["status"]);
        await daemon.Send(Advance("11:00"));

        var demand = await daemon.Json(route);
        Assert.Equal((id, "finished"), ((string?)demand["demand"], (string?)demand["status"]));
        var history = demand["history"]!.AsArray().Select(each => (string?)each!["type"]);
        Assert.Equal(["demand.accepted", "circuit.up", "circuit.down"], history);
    }

    [Theory]
    [InlineData("acme", true)]
    [InlineData("vera", true)]
    [InlineData("globex", false)]
    public async Task A_demand_whose_submit_waits_is_not_found_and_whoever_may_know_is_told_why(
        string caller, bool isTold)
    {
        using var folder = new ScratchFolder();
        await using var daemon = await Start(tokens: Tokens.Write(folder));
        await daemon.As("acme").Send(Book("x") with { At = Given.Time("07:00") });

        using var answer = await daemon.As(caller).Http.GetAsync("/demands/x", Stop);

        Assert.Equal(HttpStatusCode.NotFound, answer.StatusCode);
        var body = await answer.Content.ReadAsStringAsync(Stop);
        Assert.Equal(isTold, body.Contains("waits until 2030-01-07T07:00:00Z", StringComparison.Ordinal));
    }

    [Fact]
    public async Task The_plan_has_finished_demands_and_not_cancelled_ones()
    {
        await using var daemon = await Start();
        await daemon.Send(Book("finished"), Book("cancelled"), Book("huge", lightpaths: 3));
        await daemon.Send(new CancelDemand("cancelled"), Advance("11:00"));

        var plan = PlanFile.Read(await daemon.Http.GetStreamAsync("/plan", Stop), "plan");

        Assert.Equal("finished", Assert.Single(plan.Circuits).Demand);
        Assert.Equal("huge", Assert.Single(plan.Rejected).Demand);
        Assert.Equal(1, plan.Cost.Channels);
    }

    [Fact]
    public async Task Metrics_give_costs_bookings_and_timings()
    {
        await using var daemon = await Start();
        await daemon.Send(Book("x", lightpaths: 2), Book("y", "11:00 12:00"), Advance("09:00"));

        var lines = (await daemon.Text("/metrics")).Split('\n');

        Assert.Contains("sldsim_cost{figure=\"channels\"} 2", lines);
        Assert.Contains("sldsim_bookings{status=\"lit\"} 1", lines);
        Assert.Contains("sldsim_accepted_total 2", lines);
        Assert.Contains("sldsim_decision_seconds_count 2", lines);
        Assert.Contains("sldsim_queue_depth 0", lines);
    }

    [Theory]
    [InlineData("GET /events?after=soon")]
    [InlineData("GET /events?after=-1")]
    [InlineData("POST /what-if?ahead=perhaps")]
    public async Task A_bad_query_is_a_bad_request(string request)
    {
        await using var daemon = await Start();
        Assert.Equal(HttpStatusCode.BadRequest, await daemon.StatusOf(request));
    }
}
