using System.Net.Sockets;
using System.Security.Authentication;
using MassTransit;
using MassTransit.RabbitMqTransport;
using RabbitMQ.Client;
using RabbitMQ.Client.Exceptions;

namespace Simulator.Daemon;

/// <summary>
/// One unbroken spell of being connected to RabbitMQ. Whoever needs the broker for longer opens another.
/// MassTransit would hide an outage and retry in its own order and time.
/// So a plain connection stands beside its buses, and the session ends with the first of them to fail.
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
        this.address = address;
        this.connection = connection;
        Names = names;
        ended = CancellationTokenSource.CreateLinkedTokenSource(stop);
        Ended = ended.Token;
        connection.ConnectionShutdownAsync += (_, reason) => End(reason.ReplyText);
    }

    public BusNames Names { get; }

    /// <summary>Is cancelled when the broker is lost, or the session is stopped.</summary>
    public CancellationToken Ended { get; }

    /// <summary>Connects, declares the exchanges and the queue of commands, does some work, and closes.</summary>
    /// <exception cref="BrokerException">The broker cannot be reached, refuses, or is lost on the way.</exception>
    public static async Task Use(
        BrokerAddress address, BusNames names, Func<RabbitSession, Task> work, CancellationToken stop)
    {
        RabbitSession? session = null;
        try
        {
            var connection = await address.ToSettings().GetConnectionFactory().CreateConnectionAsync(stop);
            session = new RabbitSession(address, names, connection, stop);
            await session.Declare();
            await work(session);
        }
        catch (Exception failure) when (!stop.IsCancellationRequested && IsOutage(failure))
        {
            var what = session is null ? "cannot be reached" : "has failed";
            var why = session?.cause ?? Explain(failure);
            throw new BrokerException($"The broker at {address} {what}: {why.TrimEnd('.')}.", failure);
        }
        finally
        {
            if (session is not null)
                await session.DisposeAsync();
        }

        bool IsOutage(Exception failure) => session?.cause is not null || IsTheBrokers(failure);
    }

    /// <summary>Keeps some work going through outages, until it is stopped or ends by itself.</summary>
    /// <param name="failed">Gets a sentence for each attempt that fails.</param>
    public static async Task Keep(
        BrokerAddress address,
        BusNames names,
        Func<RabbitSession, Task> work,
        Action<string> failed,
        CancellationToken stop)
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

                // This is for the queue of replies. RabbitMQ 4 frowns on a transient one that is not exclusive.
                rabbit.Exclusive = true;
                configure?.Invoke(rabbit);
            });
        }
    }

    public Task<IOutlet> OpenEvents(string stream) => OpenOutlet(Names.EventsAddress, stream);

    public Task<IOutlet> OpenCommands() => OpenOutlet(Names.CommandsAddress, stream: null);

    /// <summary>How many take from a durable queue, which is declared if need be.</summary>
    public async Task<uint> ConsumersOf(string queue)
    {
        await using var channel = await connection.CreateChannelAsync(cancellationToken: Ended);
        var declared = await DeclareQueue(channel, queue);
        return declared.ConsumerCount;
    }

    public async ValueTask DisposeAsync()
    {
        await End(null);
        await Task.WhenAll(buses.Select(bus => bus.DisposeAsync().AsTask()));
        await connection.AbortAsync(TimeSpan.FromSeconds(1)).Quietly();
        await connection.DisposeAsync();
    }

    private static bool IsTheBrokers(Exception failure) => failure
        is RabbitMQClientException or BrokerUnreachableException or MassTransitException
        or SocketException or TimeoutException or OperationCanceledException;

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
        await DeclareQueue(channel, Names.Commands);
        await channel.QueueBindAsync(Names.Commands, Names.Commands, routingKey: "", cancellationToken: Ended);
    }

    private Task<QueueDeclareOk> DeclareQueue(IChannel channel, string queue) =>
        channel.QueueDeclareAsync(queue, durable: true, exclusive: false, autoDelete: false, cancellationToken: Ended);

    private async Task<IOutlet> OpenOutlet(Uri exchange, string? stream)
    {
        var bus = await StartBus();
        return new RawOutlet(await bus.GetSendEndpoint(exchange), stream);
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
