using System.Net.Sockets;
using System.Runtime.ExceptionServices;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Serilog;

namespace Simulator.Daemon;

/// <summary>A running daemon. Disposing stops it cleanly.</summary>
internal sealed class DaemonHost : IAsyncDisposable
{
    private const int MostConnections = 4096;

    /// <summary>The pool's threads beside those that a search takes.</summary>
    private const int SpareThreads = 16;

    private static readonly TimeSpan LongestStop = TimeSpan.FromSeconds(20);

    private readonly WebApplication app;
    private readonly Supervisor supervisor;
    private readonly DaemonMetrics metrics;
    private readonly Store store;

    private DaemonHost(DaemonSettings settings, ILogger log, WebExtension? extension)
    {
        var builder = NewBuilder(settings, log);
        extension?.AddServices(builder);

        app = builder.Build();
        app.UseRouting().UseMiddleware<Guard>().UseAuthentication().UseAuthorization().UseMiddleware<ErrorResponses>();
        Routes.Map(app);
        Probes.Map(app);
        extension?.Map(app);

        store = settings.Store;
        supervisor = app.Services.GetRequiredService<Supervisor>();
        metrics = app.Services.GetRequiredService<DaemonMetrics>();
        Api = app.Services.GetRequiredService<DaemonApi>();
    }

    public DaemonApi Api { get; }

    public Troubles Troubles => app.Services.GetRequiredService<Troubles>();

    /// <summary>Where it listens, with the port that the system chose for a port 0.</summary>
    public IReadOnlyList<string> Urls => [.. app.Urls];

    public IEnumerable<Endpoint> Endpoints => app.Services.GetRequiredService<EndpointDataSource>().Endpoints;

    /// <summary>Null if it never served.</summary>
    public EngineState? LastState => supervisor.LastState;

    /// <summary>What fell due while nobody could be told, as far as this process has caught up with it.</summary>
    public double MissedLightpathHours => metrics.MissedHours.Value;

    /// <summary>Returns once the daemon serves, stands by, or is waiting for a store that is away.</summary>
    /// <exception cref="SettingsException">
    /// An address is bad or needs a token, or the tokens cannot be read.
    /// </exception>
    /// <exception cref="StoreRefusedException">The store is not one to serve.</exception>
    /// <exception cref="IOException">An address cannot be listened on.</exception>
    public static async Task<DaemonHost> Start(
        DaemonSettings settings, ILogger log, WebExtension? extension = null, CancellationToken stop = default)
    {
        Guard.CheckToken(settings.Token);
        Guard.CheckAddresses(settings.Urls, settings.IsGuarded);
        ReserveThreads(settings.Options.Threads + SpareThreads);

        // Building the web server keeps only one core busy.
        _ = Task.Run(SnapshotJson.Prepare, stop);
        var host = new DaemonHost(settings, log, extension);
        try
        {
            host.app.Services.GetRequiredService<Callers>().Load();
            await host.Listen(settings.Urls);
            await host.supervisor.Health.When(health => health.Role != DaemonRole.Starting, stop);
            host.ThrowIfFailed();
            log.Information("Listening on {Urls:l}", string.Join(", ", host.Urls));
            return host;
        }
        catch
        {
            await host.DisposeAsync();
            throw;
        }
    }

    /// <summary>Serves until it is stopped, and ends cleanly. If the daemon gives up first, this throws why.</summary>
    public async Task RunUntil(CancellationToken stop)
    {
        await supervisor.Health.When(health => health.Role == DaemonRole.Stopped, stop).Quietly();
        await app.StopAsync(CancellationToken.None);
        ThrowIfFailed();
    }

    public async ValueTask DisposeAsync()
    {
        await app.StopAsync();
        await app.DisposeAsync();
        store.Dispose();
    }

    private static WebApplicationBuilder NewBuilder(DaemonSettings settings, ILogger log)
    {
        // An empty builder reads no appsettings.json and no ASPNETCORE_ variable.
        // Either could open an address that the guard never saw.
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().UseUrls([.. settings.Urls]).ConfigureKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxRequestBodySize = CommandBodies.MostBytes;
            kestrel.Limits.MaxConcurrentConnections = MostConnections;
        });
        builder.Services
            .AddRoutingCore()
            .AddSerilog(log)
            .AddSingleton<IHostLifetime, NoSignalsLifetime>()
            .AddSingleton(settings)
            .AddSingleton(log)
            .AddSingleton<DaemonMetrics>()
            .AddSingleton(new Troubles(log, settings.Time))
            .AddSingleton<CommandBodies>()
            .AddSingleton<Supervisor>()
            .AddHostedService(services => services.GetRequiredService<Supervisor>())
            .AddSingleton<DaemonApi>()
            .AddCallers()
            .Configure<HostOptions>(host => host.ShutdownTimeout = LongestStop);
        return builder;
    }

    /// <summary>
    /// A search fills the pool's first threads, and the pool adds more far too slowly for a set-up that is due.
    /// </summary>
    private static void ReserveThreads(int count)
    {
        ThreadPool.GetMinThreads(out var workers, out var ports);
        ThreadPool.SetMinThreads(Math.Max(workers, count), ports);
    }

    private async Task Listen(IReadOnlyList<string> urls)
    {
        try
        {
            await app.StartAsync();
        }
        catch (Exception failure) when (failure is IOException or SocketException or InvalidOperationException)
        {
            var cause = failure.InnerException is AddressInUseException
                ? "the port is in use"
                : failure.GetBaseException().Message.TrimEnd('.');
            throw new IOException(
                $"The daemon cannot listen on {string.Join(", ", urls)}: {cause}. Name another address with --urls.",
                failure);
        }
    }

    private void ThrowIfFailed()
    {
        if (supervisor.Failure is { } failure)
            ExceptionDispatchInfo.Throw(failure);
    }

    /// <summary>Whoever starts the daemon catches the signals, and says when to stop.</summary>
    private sealed class NoSignalsLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
