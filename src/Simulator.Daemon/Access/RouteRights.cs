using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace Simulator.Daemon;

/// <summary>Which roles may use a route. One that does not say is for operators alone.</summary>
internal static class RouteRights
{
    /// <summary>As an endpoint's metadata.</summary>
    public static AuthorizationPolicy EveryRole { get; } = PolicyFor(Enum.GetValues<CallerRole>());

    public static IServiceCollection AddCallers(this IServiceCollection services)
    {
        var fallback = new AuthorizationPolicyBuilder()
            .RequireAuthenticatedUser()
            .RequireAssertion(IsOperatorOrNoRoute);

        // AddAuthentication would also bring data protection, which writes a key to the home folder.
        return services
            .AddSingleton<Callers>()
            .AddHostedService(provider => provider.GetRequiredService<Callers>())
            .AddAuthenticationCore(options =>
                options.AddScheme<BearerAuthentication>(BearerAuthentication.Scheme, displayName: null))
            .AddAuthorization(options => options.FallbackPolicy = fallback.Build());
    }

    public static void Allow(this IEndpointConventionBuilder route, params CallerRole[] roles) =>
        route.RequireAuthorization(PolicyFor(roles));

    public static void AllowEveryRole(this IEndpointConventionBuilder route) => route.RequireAuthorization(EveryRole);

    private static AuthorizationPolicy PolicyFor(CallerRole[] roles) =>
        new AuthorizationPolicyBuilder().RequireRole(roles.Select(role => role.Name())).Build();

    /// <summary>A wrong path or method gets its 404 or 405, whatever the role.</summary>
    private static bool IsOperatorOrNoRoute(AuthorizationHandlerContext context) =>
        context.User.IsInRole(CallerRole.Operator.Name())
        || (context.Resource is HttpContext http && http.GetEndpoint() is not RouteEndpoint);
}
