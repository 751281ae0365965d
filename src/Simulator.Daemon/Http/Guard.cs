using System.Net;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Http;

namespace Simulator.Daemon;

/// <summary>
/// Stands before every route and page.
/// It asks for the token, and keeps other sites from using a browser on this machine.
/// </summary>
internal sealed class Guard(RequestDelegate next, DaemonSettings settings)
{
    private const string Scheme = "Bearer ";

    /// <exception cref="SettingsException">An address is not plain HTTP, or is open to others with no token.</exception>
    public static void CheckAddresses(IEnumerable<string> urls, string? token)
    {
        CheckToken(token);
        foreach (var text in urls)
        {
            if (!IsPlainHttp(text))
            {
                throw new SettingsException(
                    $"--urls takes addresses such as {DaemonSettings.UsualUrl}. For HTTPS, put a proxy in front.");
            }

            // The server reads the host as it is typed, and listens everywhere for one that it takes for a name.
            if (token is null && !IsLoopback(BindingAddress.Parse(text).Host))
            {
                throw new SettingsException(
                    $"{text} is open to other machines, so it needs a bearer token: set SLDSIM_TOKEN.");
            }
        }
    }

    /// <exception cref="SettingsException">A header could not carry it.</exception>
    public static void CheckToken(string? token)
    {
        if (token is not null && !DaemonConnection.IsToken(token))
            throw new SettingsException("SLDSIM_TOKEN may hold only visible ASCII characters, with no space.");
    }

    /// <summary>Digests have one length, so the time taken tells nothing of the token, not even its length.</summary>
    public static bool Matches(string offered, string token) =>
        CryptographicOperations.FixedTimeEquals(Digest(offered), Digest(token));

    public static bool HasToken(HttpRequest request, string token)
    {
        var offered = request.Headers.Authorization.ToString();
        return offered.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase) && Matches(offered[Scheme.Length..], token);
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
        if (settings.Token is null && request.Host.HasValue && !IsLoopback(request.Host.Host))
            return Forbid(context, "Without a token, the daemon answers only as localhost or a loopback address.");
        if (IsFromAnotherSite(request))
            return Forbid(context, "A page on another site may not use this daemon.");
        if (settings.Token is null || HasToken(request, settings.Token) || IsOpenToAll(context))
            return next(context);

        headers.WWWAuthenticate = "Bearer";
        return ErrorResponses.Answer(
            context,
            StatusCodes.Status401Unauthorized,
            "This daemon needs its token, as the header 'Authorization: Bearer TOKEN'.");
    }

    private static Task Forbid(HttpContext context, string message) =>
        ErrorResponses.Answer(context, StatusCodes.Status403Forbidden, message);

    private static byte[] Digest(string text) => SHA256.HashData(Encoding.UTF8.GetBytes(text));

    private static bool IsPlainHttp(string address)
    {
        // The server's wildcards are no hosts to Uri.
        var named = address.Replace("://*", "://0.0.0.0").Replace("://+", "://0.0.0.0");
        return Uri.TryCreate(named, UriKind.Absolute, out var url)
            && url is { Scheme: "http", PathAndQuery: "/", UserInfo: "" };
    }

    private static bool IsOpenToAll(HttpContext context) =>
        context.GetEndpoint()?.Metadata.GetMetadata<IAllowAnonymous>() is not null;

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
