using System.Globalization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.DependencyInjection;
using Simulator.Formats;

namespace Simulator.Daemon;

/// <summary>The HTTP interface.</summary>
internal sealed class Routes(
    DaemonApi daemon,
    CommandBodies bodies,
    DaemonMetrics metrics,
    Troubles troubles,
    CancellationToken stopping)
{
    public static void Map(WebApplication app)
    {
        var routes = ActivatorUtilities.CreateInstance<Routes>(app.Services, app.Lifetime.ApplicationStopping);
        app.MapPost("/commands", routes.Commands).Allow(CallerRole.Customer, CallerRole.Operator);
        app.MapPost("/what-if", routes.WhatIf).AllowEveryRole();
        app.MapGet("/events", routes.Events).AllowEveryRole();
        app.MapGet("/state", routes.State).AllowEveryRole();
        app.MapGet("/status", routes.Status).AllowEveryRole();
        app.MapGet("/demands", routes.Demands).AllowEveryRole();
        app.MapGet("/availability", routes.Availability).AllowEveryRole();
        app.MapGet("/demands/{**id}", routes.Demand).AllowEveryRole();
        app.MapGet("/plan", routes.Plan).AllowEveryRole();
        app.MapGet("/usage", routes.Usage).AllowEveryRole();
        app.MapGet("/metrics", routes.Metrics).Allow(CallerRole.Viewer, CallerRole.Operator);
        app.MapGet("/api/{file}", Descriptions.Serve).AllowEveryRole();
    }

    private Task Commands(HttpContext http) => bodies.Use(http.Request, async commands =>
    {
        var omitsRepeats = OmitsRepeats(http.Request);
        await Answer(http, await Api(http).Submit(commands), omitsRepeats);
    });

    private Task WhatIf(HttpContext http) => bodies.Use(http.Request, async commands =>
    {
        var ahead = new Queries(http.Request.Query).IsSet("ahead");
        var omitsRepeats = OmitsRepeats(http.Request);
        using var stop = Ending(http);
        await Answer(http, await Api(http).WhatIf(commands, ahead, stop.Token), omitsRepeats);
    });

    private static bool OmitsRepeats(HttpRequest request) => request.Query["repeats"].ToString() switch
    {
        "omit" => true,
        "answer" or "" => false,
        _ => throw new QueryException("repeats must be answer or omit."),
    };

    private static Task Answer(HttpContext http, Answer answer, bool omitsRepeats)
    {
        http.Response.Headers[BusNames.RepeatedHeader] = answer.Repeats.ToString(CultureInfo.InvariantCulture);
        return EventOutput.Lines(http, omitsRepeats ? answer.NewEvents : answer.Events);
    }

    private async Task Events(HttpContext http)
    {
        // A browser that reconnects asks for the same URL again, and says in a header how far it had got.
        var text = http.Request.Headers["Last-Event-ID"].Concat(http.Request.Query["after"]).FirstOrDefault() ?? "0";
        if (!long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var after))
            throw new QueryException("after must be a seq: a whole number from 0 up.");

        var filter = Queries.OfEvents(http.Request.Query);
        var api = Api(http);
        using var stop = Ending(http);

        // If the daemon does not serve, this throws before the answer has begun.
        var stored = api.Events(after, stop.Token);
        if (http.Request.Headers.Accept.ToString().Contains(MediaTypes.Live, StringComparison.OrdinalIgnoreCase))
        {
            await EventOutput.Live(http, filter.Pick(api.Follow(after, stop.Token)), stop.Token);
            return;
        }

        if (filter.Demand is { } demand)
            stored = api.HistoryOfDemandOrSeries(demand).Where(each => each.Seq > after);
        await EventOutput.Lines(http, filter.Pick(stored).Select(each => each.Json), stop.Token);
    }

    private async Task Demands(HttpContext http)
    {
        var filter = Queries.OfDemands(http.Request.Query);
        using var stop = Ending(http);
        await Json(http, await Api(http).Demands(filter, stop.Token));
    }

    private async Task Availability(HttpContext http)
    {
        var query = Queries.OfAvailability(http.Request.Query);
        using var stop = Ending(http);
        await Json(http, await Api(http).Availability(query, stop.Token));
    }

    private Task State(HttpContext http) => Json(http, Api(http).State());

    private Task Status(HttpContext http) => Json(http, Api(http).Status());

    private Task Demand(HttpContext http)
    {
        // The server's own decoding cannot tell a / in an id from the letters %2F.
        var path = http.Features.GetRequiredFeature<IHttpRequestFeature>().RawTarget.Split('?')[0];
        var id = Uri.UnescapeDataString(path.Split('/', 3) is ["", _, var rest] ? rest : "");
        var api = Api(http);
        return api.Demand(id) is { } demand
            ? Json(http, demand)
            : ErrorResponses.Answer(http, StatusCodes.Status404NotFound, api.WhyUnanswered(id));
    }

    private async Task Plan(HttpContext http)
    {
        using var stop = Ending(http);
        using var json = new MemoryStream();
        PlanFile.Write(await Api(http).Plan(stop.Token), json);
        http.Response.ContentType = "application/json; charset=utf-8";
        await http.Response.Body.WriteAsync(json.GetBuffer().AsMemory(0, (int)json.Length), stop.Token);
    }

    private async Task Usage(HttpContext http)
    {
        var query = Queries.OfUsage(http.Request.Query);
        using var stop = Ending(http);
        try
        {
            var table = await Api(http).Usage(query, stop.Token);
            var missed = CallerOf(http).Customer is null ? metrics.MissedHours.Value : 0;
            await Json(http, table with { MissedLightpathHours = missed > 0 ? missed : null });
        }
        catch (UsageCountException refusal)
        {
            throw new QueryException(
                $"The daemon cannot count this: {refusal.Message}. Ask for a shorter range or fewer keys, "
                + "or use 'sldsim usage --store'.");
        }
    }

    private Task Metrics(HttpContext http)
    {
        http.Response.ContentType = "text/plain; version=0.0.4; charset=utf-8";
        return metrics.Export(daemon.Health.Active, troubles, http.Response.Body, http.RequestAborted);
    }

    private static Task Json<T>(HttpContext http, T value) => http.Response.WriteAsJsonAsync(value, FactJson.Options);

    private static Caller CallerOf(HttpContext http) => http.Features.GetRequiredFeature<Caller>();

    private CallerApi Api(HttpContext http) => daemon.As(CallerOf(http));

    private CancellationTokenSource Ending(HttpContext http) =>
        CancellationTokenSource.CreateLinkedTokenSource(http.RequestAborted, CallerOf(http).Revoked, stopping);
}
