using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Components.Server.Circuits;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.StaticFiles;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Net.Http.Headers;
using MudBlazor.Services;

namespace Simulator.Dashboard;

/// <summary>
/// The dashboard, as a part of the daemon's web server. The page and its scripts hold no data, and need no token:
/// all that is shown or done goes over Blazor's connection, which only a request with a token can open.
/// The page then sends its token over that connection too, to say whose it is.
/// </summary>
internal static class DashboardSite
{
    private const string Hub = "/_blazor";

    private const string Page = "index.html";

    private const string Policy =
        "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; "
        + "base-uri 'self'; form-action 'none'; frame-ancestors 'none'";

    private const int MostDisconnectedPages = 10;

    /// <summary>For this long, a page that reconnects still has what was typed in it.</summary>
    private static readonly TimeSpan DisconnectedPageLasts = TimeSpan.FromMinutes(1);

    /// <summary><c>dashboard.js</c> takes the connection for lost after a few of these with no sign of life.</summary>
    private static readonly TimeSpan KeepAlive = TimeSpan.FromSeconds(2);

    public static WebExtension Extension { get; } = new(builder => AddServices(builder.Services), Map);

    private static void AddServices(IServiceCollection services)
    {
        services.AddSingleton<LiveViewSources>().AddScoped<PageSession>().AddScoped<FormDialogs>().AddMudServices();
        services.AddScoped<PageConnection>();
        services.AddScoped<CircuitHandler>(page => page.GetRequiredService<PageConnection>());
        services
            .AddServerSideBlazor(circuits =>
            {
                circuits.RootComponents.RegisterForJavaScript<Shell>("shell");
                circuits.DisconnectedCircuitRetentionPeriod = DisconnectedPageLasts;
                circuits.DisconnectedCircuitMaxRetained = MostDisconnectedPages;
            })
            .AddHubOptions(hub => hub.KeepAliveInterval = KeepAlive);

        // The keys only sign the ids of circuits, which end with the process.
        // The framework's own service would write one to the home folder.
        services.AddDataProtection().UseEphemeralDataProtectionProvider();
        foreach (var keyWriter in services.Where(IsKeyWriter).ToList())
            services.Remove(keyWriter);
    }

    private static bool IsKeyWriter(ServiceDescriptor service) =>
        service.ServiceType == typeof(IHostedService)
        && service.ImplementationType?.Assembly == typeof(EphemeralDataProtectionProvider).Assembly;

    private static void Map(WebApplication app)
    {
        var isGuarded = app.Services.GetRequiredService<DaemonSettings>().IsGuarded;
        app.MapGet("/", http => SendPage(http, isGuarded)).AllowAnonymous();
        foreach (var name in Asset.Names.Except([Page]))
            app.MapGet($"/assets/{name}", http => SendAsset(http, name)).AllowAnonymous();
        app.MapBlazorHub(Hub).Add(endpoint => Admit((RouteEndpointBuilder)endpoint));
    }

    private static Task SendPage(HttpContext http, bool isGuarded)
    {
        http.Response.Headers.ContentSecurityPolicy = Policy;
        http.Response.Headers.CacheControl = "no-cache";
        var page = Asset.Text(Page).Replace("data-guarded=\"\"", isGuarded ? "data-guarded=\"true\"" : "");
        return Results.Content(page, "text/html; charset=utf-8").ExecuteAsync(http);
    }

    private static Task SendAsset(HttpContext http, string name)
    {
        http.Response.Headers.CacheControl = "no-cache";
        var type = new FileExtensionContentTypeProvider().Mappings[Path.GetExtension(name)];
        var version = new EntityTagHeaderValue($"\"{Asset.Version}\"");
        return Results.Stream(Asset.Open(name), $"{type}; charset=utf-8", entityTag: version).ExecuteAsync(http);
    }

    /// <summary>
    /// A browser cannot put a header on a WebSocket.
    /// So the token goes with the negotiation, whose answer is a random id, and the socket must show that id.
    /// The token is thus in no URL, and in no cookie that other ports of the host would get.
    /// </summary>
    private static void Admit(RouteEndpointBuilder endpoint)
    {
        var path = endpoint.RoutePattern.RawText?.TrimEnd('/');
        if (path is $"{Hub}/negotiate")
            endpoint.Metadata.Add(RouteRights.EveryRole);
        if (path is Hub or $"{Hub}/initializers" or $"{Hub}/disconnect")
            endpoint.Metadata.Add(new AllowAnonymousAttribute());
        if (path is not Hub)
            return;
        var connect = endpoint.RequestDelegate!;
        endpoint.RequestDelegate = http => http.Request.Query["id"] is [{ Length: > 0 }]
            ? connect(http)
            : ErrorResponses.Answer(http, StatusCodes.Status403Forbidden, "A connection must be negotiated first.");
    }
}
