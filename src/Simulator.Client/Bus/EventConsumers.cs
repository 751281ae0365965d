using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using MassTransit;
using MassTransit.Configuration;
using MassTransit.Serialization;
using MassTransit.Transports;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Simulator.Client;

/// <summary>
/// The program's consumers of events. Each gets its messages through a MassTransit pipeline of its own, with its scope,
/// definition and filters, but from no queue: there could be no order between several queues.
/// </summary>
internal sealed class EventConsumers
{
    private static readonly TimeSpan FirstPause = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(30);

    /// <summary>How long a stop waits for the consumers to finish the message that they have.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(10);

    private static readonly Dictionary<string, object> TransportHeaders = new()
    {
        [MessageHeaders.ContentType] = SystemTextJsonMessageSerializer.JsonContentType.MediaType,
    };

    private readonly List<Consumer> consumers = [];
    private readonly IServiceProvider services;
    private readonly BusNames names;
    private readonly ILogger log;

    /// <summary>
    /// Must be made before the bus configures its endpoints, so that these consumers get no idle queues.
    /// </summary>
    public EventConsumers(IServiceProvider services, BusNames names, ILogger log)
    {
        this.services = services;
        this.names = names;
        this.log = log;
        var selector = services.GetRequiredService<IBusRegistrationContext>().GetRequiredService<IContainerSelector>();
        foreach (var registration in selector.GetRegistrations<IConsumerRegistration>(services))
        {
            var consumed = MessageTypesOf(registration.Type);
            if (!consumed.Any(IsOurs))
                continue;
            if (consumed.All(IsOurs))
                registration.IncludeInConfigureEndpoints = false;
            consumers.Add(new Consumer(registration.Type, consumed, new(() => Connect(registration.Type))));
        }
    }

    public bool IsEmpty => consumers.Count == 0;

    public bool WantState => consumers.Any(consumer => consumer.Takes(typeof(DaemonState)));

    public Task Deliver(ReceivedEvent received, CancellationToken stop) =>
        Deliver(received.Event.GetType(), received.Json, received.Position, stop);

    public Task Deliver(DaemonState state, CancellationToken stop) =>
        Deliver(typeof(DaemonState), JsonSerializer.SerializeToUtf8Bytes(state), state.Position, stop);

    public void WarnOfStrays(IBus bus)
    {
        foreach (var message in StrayConsumers.MessagesAwaitedOn(bus, consumers.Select(consumer => consumer.Type)))
            log.StrayConsumer(message.Name);
    }

    public static bool IsOurs(Type message) => message.IsAssignableTo(typeof(Event)) || message == typeof(DaemonState);

    private static Type[] MessageTypesOf(Type consumer) =>
    [
        .. consumer.GetInterfaces()
            .Where(each => each.IsGenericType && each.GetGenericTypeDefinition() == typeof(IConsumer<>))
            .Select(each => each.GenericTypeArguments[0]),
    ];

    /// <summary>The id is the same whenever the message is, so that MassTransit's inbox can tell a repeat.</summary>
    private static byte[] Enveloped(Type type, byte[] json, EventPosition position)
    {
        const int GuidBytes = 16;
        var digest = SHA256.HashData(Encoding.UTF8.GetBytes($"{position.Stream}/{position.Seq}/{type.Name}"));
        return JsonSerializer.SerializeToUtf8Bytes(new
        {
            messageId = new Guid(digest.AsSpan(0, GuidBytes)),
            messageType = MessageTypeCache.GetMessageTypeNames(type),
            headers = new Dictionary<string, string> { [BusNames.StreamHeader] = position.Stream },
            message = JsonElement.Parse(json),
        });
    }

    private IReceiveEndpointDispatcher Connect(Type consumer)
    {
        var factory = services.GetRequiredService<IReceiveEndpointDispatcherFactory>();
        var create = typeof(IReceiveEndpointDispatcherFactory).GetMethod(nameof(factory.CreateConsumerReceiver))!;

        // The factory keeps one pipeline for each name, and two consumers may have the same short one.
        var name = $"{names.Events}.{consumers.FindIndex(each => each.Type == consumer)}";
        return (IReceiveEndpointDispatcher)create.MakeGenericMethod(consumer).Invoke(factory, [name])!;
    }

    private async Task Deliver(Type type, byte[] json, EventPosition position, CancellationToken stop)
    {
        stop.ThrowIfCancellationRequested();
        var takers = consumers.FindAll(consumer => consumer.Takes(type));
        if (takers.Count == 0)
            return;

        var envelope = Enveloped(type, json, position);
        using var abandon = new CancellationTokenSource();
        using var onStop = stop.Register(() => abandon.CancelAfter(Grace));
        foreach (var consumer in takers)
        {
            var pause = FirstPause;
            while (!await TryOnce(consumer))
            {
                await Task.Delay(pause, stop);
                pause = Doubled(pause);
            }
        }

        async Task<bool> TryOnce(Consumer consumer)
        {
            try
            {
                var consuming = consumer.Pipeline.Value.Dispatch(envelope, TransportHeaders, abandon.Token);
                await consuming.WaitAsync(abandon.Token);
                return true;
            }
            catch (Exception failure) when (!stop.IsCancellationRequested)
            {
                log.ConsumerFailed(failure, consumer.Type.Name, type.Name, position.Seq);
                return false;
            }
        }

        static TimeSpan Doubled(TimeSpan pause) => 2 * pause < LongestPause ? 2 * pause : LongestPause;
    }

    private sealed record Consumer(Type Type, Type[] MessageTypes, Lazy<IReceiveEndpointDispatcher> Pipeline)
    {
        public bool Takes(Type message) => MessageTypes.Any(each => IsOurs(each) && message.IsAssignableTo(each));
    }
}
