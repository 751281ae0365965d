using Simulator.Contracts;

namespace Simulator.EndToEnd.Tests;

public sealed class DescriptionTests(PrivateRabbit rabbit) : ProcessTest
{
    /// <summary>Every command, in an order that causes nearly every event.</summary>
    private static readonly string[] Commands =
    [
        """{"type":"node.add","id":"X","lat":50,"lon":2,"switch":"wavelength"}""",
        """{"type":"span.add","id":"near","a":"Paris","b":"X","km":1,"wavelengths":8,"risks":["duct"]}""",
        """{"type":"span.add","id":"far","a":"Paris","b":"X","km":2}""",
        """{"type":"demand.submit","id":"x","source":"Paris","destination":"X","tearDown":"2030-01-08T00:00:00Z","protection":"shared","tags":{"k":1},"maxKm":9,"avoid":["Lyon"],"pinned":true,"owner":"acme","messageId":"m"}""",
        """{"type":"demand.submit","id":"big","source":"Paris","destination":"X","tearDown":"2030-01-08T00:00:00Z","lightpaths":8,"avoid":["far"]}""",
        """{"type":"demand.submit","id":"s","source":"Paris","destination":"Berlin","duration":"PT1H","repeat":{"cron":"0 8 * * *","timeZone":"Europe/Paris","until":"2030-01-09T00:00:00Z"}}""",
        """{"type":"demand.change","id":"x","lightpaths":5}""",
        """{"type":"demand.change","id":"x","maxKm":[],"revert":true,"maxStretch":3}""",
        """{"type":"batch","commands":[{"type":"demand.submit","id":"v","source":"Paris","destination":"Lyon","tearDown":"2030-01-08T00:00:00Z","via":["Geneva"],"diverseFrom":["x"]}]}""",
        """{"type":"demand.reroute","id":"v","route":["Paris-Geneva","Lyon-Geneva"],"wavelengths":[3]}""",
        """{"type":"circuit.fail","id":"c5"}""",
        """{"type":"risk.fail","id":"duct"}""",
        """{"type":"node.fail","id":"X","until":"2030-01-07T01:00:00Z"}""",
        """{"type":"node.repair","id":"X"}""",
        """{"type":"risk.repair","id":"duct"}""",
        """{"type":"span.change","id":"far","km":3,"risks":[],"reserved":[7]}""",
        """{"type":"maintenance.schedule","id":"m1","spans":["far"],"start":"2030-01-07T05:00:00Z","end":"2030-01-07T06:00:00Z"}""",
        """{"type":"maintenance.schedule","id":"m2","spans":["near"],"start":"2030-01-09T05:00:00Z","end":"2030-01-09T06:00:00Z"}""",
        """{"type":"maintenance.change","id":"m1","nodes":["X"]}""",
        """{"type":"maintenance.cancel","id":"m1"}""",
        """{"type":"span.fail","id":"Paris-Lyon","until":"2030-01-07T09:00:00Z"}""",
        """{"type":"span.repair","id":"Paris-Lyon","at":"2030-01-07T08:30:00Z"}""",
        """{"type":"plan.optimize","at":"2030-01-07T09:00:00Z","messageId":"later"}""",
        """{"type":"command.withdraw","id":"later"}""",
        """{"type":"demand.cancel","id":"x"}""",
        """{"type":"node.remove","id":"X"}""",
        """{"type":"span.remove","id":"far"}""",
        """{"type":"node.add","id":"Y"}""",
        """{"type":"node.remove","id":"Y"}""",
        """{"type":"clock.set","speed":0}""",
        """{"type":"clock.advance","to":"2030-01-07T07:30:00Z"}""",
    ];

    [Theory]
    [InlineData("--objective channels", "demand.unprotected")]
    [InlineData("--objective ports --band-size 4 --cost-period 2h", "band.up")]
    public async Task Real_traffic_is_as_the_descriptions_say(string options, string amongThem)
    {
        using var subscriber = await Subscriber.Start(rabbit.Start(), Name);
        var daemon = await Serve(Manual([.. On(rabbit.Url), .. options.Split(' ')]));
        var described = await Descriptions.Of(daemon);
        var script = string.Join('\n', Commands);
        var plainGets = described.Operations
            .Where(each => each.StartsWith("get ", StringComparison.Ordinal) && !each.Contains('{'));
        string[] faulty = ["/what-if?ahead=perhaps", "/demands/nobody", "/availability"];
        (string Operation, string Route)[] requests =
        [
            ("post /what-if", "/what-if"),
            ("post /what-if", "/what-if?ahead=perhaps"),
            ("post /commands", "/commands"),
            ("get /demands/{id}", "/demands/x"),
            ("get /demands/{id}", "/demands/s@2030-01-07T07:00:00Z"),
            ("get /demands/{id}", "/demands/s"),
            ("get /demands/{id}", "/demands/nobody"),
            ("get /availability", "/availability?source=Paris&destination=Lyon"),
            ("get /usage", "/usage?by=link,day,week,owner,tag:k&heatMap=true"),
            ("get /api/{file}", "/api/openapi.json"),
            .. plainGets.Select(operation => (operation, operation.Split(' ')[1])),
        ];

        foreach (var (operation, route) in requests)
        {
            using var request = new HttpRequestMessage(HttpMethod.Parse(operation.Split(' ')[0]), route);
            request.Content = request.Method == HttpMethod.Post ? new StringContent(script) : null;
            using var answer = await daemon.Http.SendAsync(request, TestContext.Current.CancellationToken);
            Assert.Equal(!faulty.Contains(route), answer.IsSuccessStatusCode);
            await described.Check(operation, answer);
        }
        var published = await subscriber.WaitFor((long)(await daemon.Status())["seq"]!);

        Assert.Equal(described.Operations.ToHashSet(), [.. requests.Select(request => request.Operation)]);
        Assert.Equal(CommandJson.Types.ToHashSet(), described.Types("commands"));
        Assert.Equal(CommandJson.Types.ToHashSet(), [.. Commands.Select(command => Field(command, "type"))]);
        Assert.Empty(EventJson.Types.Keys.Except(described.Types("events")));
        Assert.All(Commands, command => Assert.True(described.Allows("commands", command)));
        Assert.All(published, each => Assert.True(described.Allows("events", each)));
        Assert.Contains(published, each => Field(each, "type") == amongThem);
        Assert.False(described.Allows("commands", """{"type":"demand.change","id":"x","protecton":"shared"}"""));
    }

    [Fact]
    public async Task Traffic_on_a_flexible_grid_is_as_the_descriptions_say()
    {
        const string Ends = """ "source":"A","destination":"C","tearDown":"2030-01-08T00:00:00Z" """;
        string[] commands =
        [
            """{"type":"node.add","id":"X","regenerates":true}""",
            $$"""{"type":"demand.submit","id":"x",{{Ends}},"gbps":400,"protection":"dedicated"}""",
            $$"""{"type":"demand.submit","id":"y",{{Ends}},"gbps":150,"mode":"100G"}""",
            $$"""{"type":"demand.submit","id":"big",{{Ends}},"gbps":9000}""",
            """{"type":"clock.advance","to":"2030-01-07T01:00:00Z"}""",
            """{"type":"demand.change","id":"y","gbps":250,"mode":[]}""",
            """{"type":"span.fail","id":"A-B","until":"2030-01-07T02:00:00Z"}""",
            """{"type":"span.repair","id":"A-B"}""",
            """{"type":"clock.advance","to":"2030-01-07T03:00:00Z"}""",
        ];
        (string Operation, string Route)[] requests =
        [
            ("get /state", "/state"),
            ("get /status", "/status"),
            ("get /plan", "/plan"),
            ("get /events", "/events"),
            ("get /demands/{id}", "/demands/y"),
            ("get /demands", "/demands"),
            ("get /availability", "/availability?source=A&destination=C"),
            ("get /usage", "/usage?heatMap=true"),
        ];
        var daemon = await Serve(ManualOn(Folder.Write("ring.json", FlexRing.Json)));
        var described = await Descriptions.Of(daemon);

        await daemon.Post(string.Join('\n', commands));

        Assert.All(commands, command => Assert.True(described.Allows("commands", command), command));
        foreach (var (operation, route) in requests)
        {
            using var answer = await daemon.Http.GetAsync(route, TestContext.Current.CancellationToken);
            answer.EnsureSuccessStatusCode();
            await described.Check(operation, answer);
        }
        var state = JsonNode.Parse(await daemon.Get("/state"))!;
        Assert.Equal(["400G", "100G"], state["network"]!["modes"]!.AsArray().Select(mode => (string?)mode!["id"]));
        Assert.All(state["circuits"]!.AsArray(), circuit => Assert.Equal(2, circuit!["segments"]!.AsArray().Count));
        var rejection = Assert.Single(await daemon.Events(), each => Field(each, "type") == "demand.rejected");
        Assert.Equal("9000", Field(rejection, "gbps"));
    }
}
