using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Http;

namespace Simulator.Daemon;

/// <summary>Finds a request's <see cref="Caller"/> by its token, and leaves it among the request's features.</summary>
internal sealed class BearerAuthentication(Callers callers) : IAuthenticationHandler
{
    public const string Scheme = "Bearer";

    private const string Prefix = $"{Scheme} ";

    private HttpContext http = null!;

    public Task InitializeAsync(AuthenticationScheme scheme, HttpContext context)
    {
        http = context;
        return Task.CompletedTask;
    }

    public Task<AuthenticateResult> AuthenticateAsync()
    {
        var header = http.Request.Headers.Authorization.ToString();
        var token = header.StartsWith(Prefix, StringComparison.OrdinalIgnoreCase) ? header[Prefix.Length..] : null;
        if (callers.Identify(token) is not { } caller)
            return Task.FromResult(AuthenticateResult.NoResult());

        http.Features.Set(caller);
        var user = new ClaimsPrincipal(new ClaimsIdentity([new Claim(ClaimTypes.Role, caller.Role.Name())], Scheme));
        return Task.FromResult(AuthenticateResult.Success(new AuthenticationTicket(user, Scheme)));
    }

    public Task ChallengeAsync(AuthenticationProperties? properties)
    {
        const string Needed = "This daemon needs a token that it knows, as the header 'Authorization: Bearer TOKEN'.";
        http.Response.Headers.WWWAuthenticate = Scheme;
        return ErrorResponses.Answer(http, StatusCodes.Status401Unauthorized, Needed);
    }

    public Task ForbidAsync(AuthenticationProperties? properties)
    {
        var role = http.User.FindFirstValue(ClaimTypes.Role);
        return ErrorResponses.Answer(http, StatusCodes.Status403Forbidden, $"A {role} may not use this route.");
    }
}
