using System.Net.Sockets;
using System.Security.Authentication;
using MassTransit;
using MassTransit.RabbitMqTransport;
using RabbitMQ.Client;
using RabbitMQ.Client.Exceptions;

namespace Simulator.Daemon;

/// <summary>
/// One unbroken spell of being connected to RabbitMQ. MassTransit would hide an outage and retry in its own order and time, so a plain
/// connection stands beside its buses, and the session ends with the first of them to fail. Whoever needs the broker for longer opens
/// another.
/// </summary>
internal sealed class RabbitSession : IAsyncDisposable
{
    private readonly BrokerAddress address;
    private readonly IConnection connection;
    private readonly CancellationTokenSource ended;
    private readonly List<RunningBus> buses = [];
    private string? cause;

    private RabbitSession(BrokerAddress address, BusNames names, IConnection connection, CancellationToken stop)
    {
        (this.address, Names, this.connection, ended) = (address, names, connection, CancellationTokenSource.CreateLinkedTokenSource(stop));
        Ended = ended.Token;
        connection.ConnectionShutdownAsync += (_, reason) => End(reason.ReplyText);
    }

    public BusNames Names { get; }

    /// <summary>Is cancelled when the broker is lost, or the session is stopped.</summary>
    public CancellationToken Ended { get; }

    /// <summary>Connects, declares the exchanges and the queue of commands, does some work, and closes.</summary>
    /// <exception cref="BrokerException">The broker cannot be reached, refuses, or is lost on the way.</exception>
    public static async Task Use(BrokerAddress address, BusNames names, Func<RabbitSession, Task> work, CancellationToken stop)
    {
        RabbitSession? session = null;
        try
        {
            session =
                new RabbitSession(address, names, await address.ToSettings().GetConnectionFactory().CreateConnectionAsync(stop), stop);
            await session.Declare();
            await work(session);
        }
        catch (Exception failure) when (!stop.IsCancellationRequested && (session?.cause is not null || IsTheBrokers(failure)))
        {
            var what = session is null ? "cannot be reached" : "has failed";
            throw new BrokerException($"The broker at {address} {what}: {(session?.cause ?? Explain(failure)).TrimEnd('.')}.", failure);
        }
        finally
        {
            if (session is not null)
                await session.DisposeAsync();
        }
    }

    /// <summary>Keeps some work going through outages, until it is stopped or ends by itself.</summary>
    /// <param name="failed">Gets a sentence for each attempt that fails.</param>
    public static async Task Keep(
        BrokerAddress address, BusNames names, Func<RabbitSession, Task> work, Action<string> failed, CancellationToken stop)
    {
        while (true)
        {
            try
            {
                await Use(address, names, work, stop);
                return;
            }
            catch (BrokerException outage)
            {
                failed(outage.Message);
                await Task.Delay(TimeSpan.FromSeconds(1), stop);
            }
        }
    }

    /// <summary>A bus with a connection of its own, which lasts as long as the session.</summary>
    public async Task<IBus> StartBus(Action<IRabbitMqBusFactoryConfigurator>? configure = null)
    {
        var bus = await RunningBus.Start(Register, Ended);
        lock (buses)
            buses.Add(bus);
        return bus.Control;

        void Register(IBusRegistrationConfigurator registration)
        {
            registration.AddReceiveEndpointObserver(_ => new FaultWatch(this));
            registration.UsingRabbitMq((_, rabbit) =>
            {
                rabbit.Host(address.ToSettings());
                rabbit.Exclusive = true; // Of the queue for replies. RabbitMQ 4 frowns on a transient one that is not.
                configure?.Invoke(rabbit);
            });
        }
    }

    public async Task<IOutlet> OpenEvents(string stream) =>
        new RawOutlet(await (await StartBus()).GetSendEndpoint(new Uri($"exchange:{Names.Events}?type=topic")), stream);

    public async Task<IOutlet> OpenCommands() =>
        new RawOutlet(await (await StartBus()).GetSendEndpoint(new Uri($"exchange:{Names.Commands}")));

    /// <summary>How many take from a durable queue, which is declared if need be.</summary>
    public async Task<uint> ConsumersOf(string queue)
    {
        await using var channel = await connection.CreateChannelAsync(cancellationToken: Ended);
        return (await channel.QueueDeclareAsync(queue, durable: true, exclusive: false, autoDelete: false, cancellationToken: Ended))
            .ConsumerCount;
    }

    public async ValueTask DisposeAsync()
    {
        await End(null);
        await Task.WhenAll(buses.Select(bus => bus.DisposeAsync().AsTask()));
        await connection.AbortAsync(TimeSpan.FromSeconds(1)).Quietly();
        await connection.DisposeAsync();
    }

    private static bool IsTheBrokers(Exception failure) =>
        failure is RabbitMQClientException or BrokerUnreachableException or MassTransitException or SocketException or TimeoutException
            or OperationCanceledException;

    private static string Explain(Exception failure) => failure switch
    {
        AuthenticationFailureException => "it refuses the user or the password",
        AuthenticationException => $"TLS failed. {failure.Message}",
        OperationInterruptedException { ShutdownReason: { } reason } => reason.ReplyText,
        { InnerException: { } inner } => Explain(inner),
        _ => failure.Message,
    };

    private async Task Declare()
    {
        await using var channel = await connection.CreateChannelAsync(cancellationToken: Ended);
        await channel.ExchangeDeclareAsync(Names.Events, ExchangeType.Topic, durable: true, cancellationToken: Ended);
        await channel.ExchangeDeclareAsync(Names.Commands, ExchangeType.Fanout, durable: true, cancellationToken: Ended);
        await channel.QueueDeclareAsync(Names.Commands, durable: true, exclusive: false, autoDelete: false, cancellationToken: Ended);
        await channel.QueueBindAsync(Names.Commands, Names.Commands, routingKey: "", cancellationToken: Ended);
    }

    private Task End(string? reason)
    {
        if (!Ended.IsCancellationRequested)
            cause = reason;
        _ = ended.CancelAsync();
        return Task.CompletedTask;
    }

    private sealed class FaultWatch(RabbitSession session) : IReceiveEndpointObserver
    {
        public Task Ready(ReceiveEndpointReady ready) => Task.CompletedTask;

        public Task Stopping(ReceiveEndpointStopping stopping) => Task.CompletedTask;

        public Task Completed(ReceiveEndpointCompleted completed) => session.End("it ended a subscription");

        public Task Faulted(ReceiveEndpointFaulted faulted) =>
            session.End(faulted.Exception is { } failure ? Explain(failure) : "a subscription failed");
    }
}
