using System.Net;
using Microsoft.AspNetCore.Http;

namespace Simulator.Daemon;

/// <summary>Stands before every route and page, and keeps other sites from using a browser on this machine.</summary>
internal sealed class Guard(RequestDelegate next, DaemonSettings settings)
{
    /// <exception cref="SettingsException">
    /// An address is not plain HTTP, or is open to others with no token.
    /// </exception>
    public static void CheckAddresses(IEnumerable<string> urls, bool isGuarded)
    {
        foreach (var text in urls)
        {
            if (!IsPlainHttp(text))
            {
                throw new SettingsException(
                    $"--urls takes addresses such as {DaemonSettings.UsualUrl}. For HTTPS, put a proxy in front.");
            }

            // The server reads the host as it is typed, and listens everywhere for one that it takes for a name.
            if (!isGuarded && !IsLoopback(BindingAddress.Parse(text).Host))
            {
                throw new SettingsException(
                    $"{text} is open to other machines, so it needs a bearer token: "
                    + "set SLDSIM_TOKEN, or give --tokens.");
            }
        }
    }

    /// <exception cref="SettingsException">A header could not carry it.</exception>
    public static void CheckToken(string? token)
    {
        if (token is not null && !DaemonConnection.IsToken(token))
            throw new SettingsException("SLDSIM_TOKEN may hold only visible ASCII characters, with no space.");
    }

    public Task InvokeAsync(HttpContext context)
    {
        var request = context.Request;
        var headers = context.Response.Headers;
        headers.XContentTypeOptions = "nosniff";
        headers.XFrameOptions = "DENY";
        headers["Cross-Origin-Resource-Policy"] = "same-origin";

        // A site can point its own name at 127.0.0.1, and the browser then takes the daemon for that site.
        // With a token, that gains it nothing.
        if (!settings.IsGuarded && request.Host.HasValue && !IsLoopback(request.Host.Host))
            return Forbid(context, "Without a token, the daemon answers only as localhost or a loopback address.");
        if (IsFromAnotherSite(request))
            return Forbid(context, "A page on another site may not use this daemon.");
        return next(context);
    }

    private static Task Forbid(HttpContext context, string message) =>
        ErrorResponses.Answer(context, StatusCodes.Status403Forbidden, message);

    private static bool IsPlainHttp(string address)
    {
        // The server's wildcards are no hosts to Uri.
        var named = address.Replace("://*", "://0.0.0.0").Replace("://+", "://0.0.0.0");
        return Uri.TryCreate(named, UriKind.Absolute, out var url)
            && url is { Scheme: "http", PathAndQuery: "/", UserInfo: "" };
    }

    /// <summary>
    /// Browsers say where a request comes from, and no page can make them lie.
    /// Following a link is allowed: the page learns nothing by it.
    /// </summary>
    private static bool IsFromAnotherSite(HttpRequest request)
    {
        if (request.Headers.Origin.ToString() is { Length: > 0 } origin)
            return !origin.EndsWith($"://{request.Host}", StringComparison.OrdinalIgnoreCase);
        var isLink = HttpMethods.IsGet(request.Method) && request.Headers["Sec-Fetch-Dest"] == "document";
        return request.Headers["Sec-Fetch-Site"].ToString() is "cross-site" or "same-site" && !isLink;
    }

    private static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));
}
