using System.Net;
using Microsoft.AspNetCore.Routing;
using Simulator.Contracts;
using Simulator.Dashboard;

namespace Simulator.Cli.Tests;

public sealed class RoleTests
{
    private const string Anyone = "stranger vera acme olga";
    private const string AnyRole = "vera acme olga";
    private const string Bookers = "acme olga";
    private const string Operators = "olga";
    private const string Window = """ "start":"2030-01-08T00:00:00Z","end":"2030-01-09T00:00:00Z" """;

    /// <summary>Who may use each route. The files of the page are added below.</summary>
    private static readonly Dictionary<string, string> Routes = new()
    {
        ["/commands"] = Bookers,
        ["/what-if"] = AnyRole,
        ["/events"] = AnyRole,
        ["/state"] = AnyRole,
        ["/status"] = AnyRole,
        ["/demands"] = AnyRole,
        ["/demands/{**id}"] = AnyRole,
        ["/availability"] = AnyRole,
        ["/plan"] = AnyRole,
        ["/usage"] = AnyRole,
        ["/api/{file}"] = AnyRole,
        ["/metrics"] = "vera olga",
        ["/health/live"] = Anyone,
        ["/health/ready"] = Anyone,
        ["/"] = Anyone,
        ["/_blazor/negotiate"] = AnyRole,
        ["/_blazor/initializers/"] = Anyone,
        ["/_blazor/disconnect/"] = Anyone,

        // Only the id that a negotiation gave opens it.
        ["/_blazor"] = "",
    };

    /// <summary>Who may send each command, and what it needs besides an id.</summary>
    private static readonly Dictionary<string, (string Callers, string Fields)> Commands = new()
    {
        ["demand.submit"] = (Bookers, """ "id":"x","source":"A","destination":"B" """),
        ["demand.change"] = (Bookers, """ "id":"x","lightpaths":2 """),
        ["demand.cancel"] = (Bookers, """ "id":"x" """),
        ["command.withdraw"] = (Bookers, """ "id":"x" """),
        ["batch"] = (Bookers, """ "commands":[{"type":"demand.cancel","id":"x"}] """),
        ["demand.reroute"] = (Operators, """ "id":"x" """),
        ["circuit.fail"] = (Operators, """ "id":"x" """),
        ["span.fail"] = (Operators, """ "id":"A-B" """),
        ["node.fail"] = (Operators, """ "id":"C" """),
        ["risk.fail"] = (Operators, """ "id":"x" """),
        ["span.repair"] = (Operators, """ "id":"A-B" """),
        ["node.repair"] = (Operators, """ "id":"C" """),
        ["risk.repair"] = (Operators, """ "id":"x" """),
        ["span.add"] = (Operators, """ "id":"x","a":"A","b":"B","km":1 """),
        ["span.change"] = (Operators, """ "id":"x","km":2 """),
        ["span.remove"] = (Operators, """ "id":"x" """),
        ["node.add"] = (Operators, """ "id":"x" """),
        ["node.remove"] = (Operators, """ "id":"x" """),
        ["maintenance.schedule"] = (Operators, $""" "id":"x","spans":["A-B"],{Window}"""),
        ["maintenance.change"] = (Operators, $""" "id":"x",{Window}"""),
        ["maintenance.cancel"] = (Operators, """ "id":"x" """),
        ["plan.optimize"] = (Operators, """ "messageId":null """),
        ["clock.advance"] = (Operators, """ "to":"2030-01-07T06:01:00Z" """),
        ["clock.set"] = (Operators, """ "speed":0 """),
    };

    [Fact]
    public async Task Every_route_and_command_is_open_to_just_its_roles()
    {
        await using var daemon = await GuardedDaemon.Start();
        using var http =
            new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new(daemon.Host.Urls[0]) };
        var files = Asset.Names.Select(name => KeyValuePair.Create($"/assets/{name}", Anyone));
        var callersOf = Routes.Concat(files).ToDictionary();

        foreach (var endpoint in daemon.Host.Endpoints.OfType<RouteEndpoint>())
        {
            var pattern = endpoint.RoutePattern.RawText!;
            Assert.True(callersOf.ContainsKey(pattern), $"Say who may use {pattern}.");
            var path = pattern.Replace("{**id}", "x").Replace("{file}", "openapi.json");
            foreach (var method in endpoint.Metadata.GetMetadata<IHttpMethodMetadata>()?.HttpMethods ?? ["GET", "POST"])
                await Walk(method, path, body: "", callersOf[pattern]);
        }

        Assert.Equal(CommandJson.Types, Commands.Keys.Order(StringComparer.Ordinal));
        foreach (var (type, (callers, fields)) in Commands)
        {
            var command = $$"""{"type":"{{type}}",{{fields}}}""";
            Assert.IsNotType<InvalidCommand>(CommandJson.Read(System.Text.Encoding.UTF8.GetBytes(command)));
            await WalkCommand(command, callers);
            await WalkCommand($$"""{"type":"demand.cancel","id":"y"}{{'\n'}}{{command}}""", callers);
            await WalkCommand(command[..^1] + ""","at":"2031-01-01T00:00:00Z"}""", callers);
            if (type is not ("batch" or "clock.advance" or "clock.set"))
                await WalkCommand($$"""{"type":"batch","commands":[{{command}}]}""", callers);
        }

        await WalkCommand(
            """{"type":"demand.submit","id":"z","source":"A","destination":"B","owner":"globex"}""",
            Operators);
        await WalkCommand("""{"type":"demand.submit","id":"z","owner":"globex"}""", Operators);
        await WalkCommand("""{"type":"command.withdraw","id":"z","sender":"globex"}""", Operators);

        async Task WalkCommand(string body, string callers)
        {
            await Walk("POST", "/commands", body, callers);
            await Walk("POST", "/what-if", body, $"vera {callers}");
        }

        async Task Walk(string method, string path, string body, string allowed)
        {
            foreach (var caller in Anyone.Split(' '))
            {
                using var request = new HttpRequestMessage(HttpMethod.Parse(method), path);
                request.Headers.Authorization = new("Bearer", Tokens.Of(caller));
                request.Content = method == "POST" ? new StringContent(body) : null;
                var before = daemon.Host.Api.State;

                using var answer = await http.SendAsync(request, TestContext.Current.CancellationToken);

                var refusal =
                    caller == "stranger" && allowed != "" ? HttpStatusCode.Unauthorized : HttpStatusCode.Forbidden;
                HttpStatusCode? expected = allowed.Contains(caller, StringComparison.Ordinal) ? null : refusal;
                var isRefused = answer.StatusCode is HttpStatusCode.Unauthorized or HttpStatusCode.Forbidden;
                Assert.Equal(
                    (caller, path, body, expected),
                    (caller, path, body, isRefused ? answer.StatusCode : null));
                if (isRefused)
                {
                    Assert.Equal(
                        (before.Seq, before.Waiting),
                        (daemon.Host.Api.State.Seq, daemon.Host.Api.State.Waiting));
                }
            }
        }
    }
}
