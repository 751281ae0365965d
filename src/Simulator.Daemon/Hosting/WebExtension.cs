using Microsoft.AspNetCore.Builder;

namespace Simulator.Daemon;

/// <summary>
/// More for the daemon's web server to serve, such as pages.
/// It lies behind the same guards, and can ask for the <see cref="DaemonApi"/>.
/// </summary>
internal sealed record WebExtension(Action<WebApplicationBuilder> AddServices, Action<WebApplication> Map);
