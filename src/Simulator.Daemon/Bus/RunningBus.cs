using MassTransit;
using Microsoft.Extensions.DependencyInjection;

namespace Simulator.Daemon;

/// <summary>A MassTransit bus that has started. Disposing stops it.</summary>
internal sealed class RunningBus(ServiceProvider services) : IAsyncDisposable
{
    /// <summary>A bus whose broker has gone may never finish stopping.</summary>
    private static readonly TimeSpan LongestStop = TimeSpan.FromSeconds(3);

    public IBusControl Control { get; } = services.GetRequiredService<IBusControl>();

    /// <summary>
    /// MassTransit reports its use to its makers unless told not to. So every bus is set up through here, tests' too.
    /// </summary>
    public static void KeepPrivate(IBusRegistrationConfigurator bus)
    {
        // The variable would override the call.
        Environment.SetEnvironmentVariable("MASSTRANSIT_USAGE_TELEMETRY", "false");
        bus.DisableUsageTelemetry();
    }

    public static async Task<RunningBus> Start(Action<IBusRegistrationConfigurator> transport, CancellationToken stop)
    {
        var registered = new ServiceCollection().AddMassTransit(bus =>
        {
            KeepPrivate(bus);
            transport(bus);
        });
        var running = new RunningBus(registered.BuildServiceProvider());
        var starting = running.Control.StartAsync(stop);
        try
        {
            await starting.WaitAsync(stop);
            return running;
        }
        catch
        {
            _ = starting.ContinueWith(_ => running.DisposeAsync().AsTask(), TaskScheduler.Default);
            throw;
        }
    }

    public async ValueTask DisposeAsync()
    {
        using var patience = new CancellationTokenSource(LongestStop);
        await Control.StopAsync(patience.Token).WaitAsync(patience.Token).Quietly();
        await services.DisposeAsync();
    }
}
