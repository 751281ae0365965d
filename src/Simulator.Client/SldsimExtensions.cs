using MassTransit;
using MassTransit.Configuration;
using MassTransit.DependencyInjection;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace Simulator.Client;

/// <summary>Joins a MassTransit program to a daemon.</summary>
public static class SldsimExtensions
{
    /// <summary>
    /// Commands that the bus publishes, sends or requests then go to the daemon, and the consumers of events get them,
    /// each once and in order. A <see cref="DaemonClient"/> and a <see cref="CircuitMirror"/> can be injected.
    /// </summary>
    /// <param name="url">The daemon's HTTP address, from which events that the broker has lost are fetched.</param>
    /// <exception cref="ArgumentException">The URL, the name or the token cannot be used.</exception>
    /// <exception cref="InvalidOperationException">It was called before, or for a further bus.</exception>
    public static void AddSldsim(this IBusRegistrationConfigurator bus, string url, SldsimOptions? options = null)
    {
        options ??= new SldsimOptions();
        var names = BusNames.Parse(options.Name) ?? throw new ArgumentException(
            $"{Words.Quote(options.Name)} is no daemon's name, which has up to 100 letters, digits and . _ -",
            nameof(options));
        if (bus.GetType().IsGenericType || bus.Any(service => service.ServiceType == typeof(EventSubscription)))
            throw new InvalidOperationException("AddSldsim may be called once, and for the program's first bus.");

        var daemon = new DaemonClient(url, options.Token);
        bus.AddSingleton(_ => daemon);
        bus.AddSingleton<CircuitMirror>();
        bus.AddSingleton(services =>
            Bind<IBus>.Create<IBusInstanceSpecification>(new CommandRoutes(names, LogOf(services))));
        bus.AddSingleton(services => new EventConsumers(services, names, LogOf(services)));
        bus.AddSingleton(services => Sequencer(services, options));
        bus.AddSingleton(services => ActivatorUtilities.CreateInstance<EventSubscription>(services, names));
        bus.AddSingleton<IBusObserver>(services => services.GetRequiredService<EventSubscription>());
        bus.AddHostedService(services => services.GetRequiredService<EventSubscription>());
    }

    /// <summary>
    /// Whether the command's <c>messageId</c> was seen before. It then did nothing, and this is the first time's
    /// answer.
    /// </summary>
    public static bool IsRepeated(this Response response) =>
        response.Headers.TryGetHeader(BusNames.RepeatedHeader, out _);

    private static EventSequencer Sequencer(IServiceProvider services, SldsimOptions options) => new(
        services.GetRequiredService<DaemonClient>(),
        services.GetRequiredService<EventConsumers>(),
        options.PositionStore ?? services.GetService<IPositionStore>(),
        LogOf(services));

    private static ILogger LogOf(IServiceProvider services) =>
        services.GetService<ILoggerFactory>()?.CreateLogger(typeof(SldsimExtensions).Namespace!) ?? NullLogger.Instance;
}
