using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace Simulator.Daemon;

/// <summary>The answer of the probes.</summary>
/// <param name="Broker">Is there while the daemon serves with one.</param>
/// <param name="Troubles">Is there while any stands.</param>
internal sealed record HealthView(DaemonRole Role, string? Broker = null, IReadOnlyList<Trouble>? Troubles = null);

/// <summary>The routes that a process manager or a load balancer asks. They need no token.</summary>
internal sealed class Probes(DaemonApi api, Troubles troubles, DaemonSettings settings)
{
    public static void Map(WebApplication app)
    {
        var probes = ActivatorUtilities.CreateInstance<Probes>(app.Services);
        string[] methods = [HttpMethods.Get, HttpMethods.Head];
        app.MapMethods("/health/live", methods, probes.Live).AllowAnonymous();
        app.MapMethods("/health/ready", methods, probes.Ready).AllowAnonymous();
    }

    private static Task Answer(HttpContext http, HealthView view) =>
        http.Response.WriteAsJsonAsync(view, FactJson.Options);

    private Task Live(HttpContext http) => Answer(http, new HealthView(api.Health.Role));

    /// <summary>A daemon without its broker is ready: it takes commands over HTTP, and its events wait.</summary>
    private Task Ready(HttpContext http)
    {
        var (role, _, active) = api.Health;
        if (active is null)
            return NotReady(http, role);

        // A daemon whose writer has failed may take some seconds to let go of the broker.
        if (active.Inbox.IsClosed)
            return NotReady(http, DaemonRole.Unavailable);

        if (troubles.Current.Any(trouble => trouble.Name == Watchdog.WriterStuck))
            return NotReady(http, role);

        var broker = active.Link.IsConnected ? "connected" : "unreachable";
        return Answer(http, new HealthView(role, settings.Broker is null ? null : broker, TroublesFor(http)));
    }

    private Task NotReady(HttpContext http, DaemonRole role)
    {
        http.Response.StatusCode = StatusCodes.Status503ServiceUnavailable;
        return Answer(http, new HealthView(role, Troubles: TroublesFor(http)));
    }

    /// <summary>
    /// A sentence may name a store or a broker, so a customer, or a caller with no token, gets only the names.
    /// </summary>
    private IReadOnlyList<Trouble>? TroublesFor(HttpContext http)
    {
        var current = troubles.Current;
        if (current.Count == 0)
            return null;
        var isTrusted = http.Features.Get<Caller>() is { Customer: null };
        return isTrusted ? current : [.. current.Select(trouble => trouble with { Message = null })];
    }
}
