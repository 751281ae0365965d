using System.Net.Sockets;
using System.Security.Authentication;
using MassTransit;
using MassTransit.RabbitMqTransport;
using RabbitMQ.Client;
using RabbitMQ.Client.Exceptions;

namespace Simulator.Daemon;

/// <summary>
/// One unbroken connection to RabbitMQ. Whoever needs the broker for longer opens another.
/// MassTransit would hide an outage and retry in its own order and time.
/// So a plain connection stands beside its buses, and the session ends with the first of them to fail.
/// </summary>
internal sealed class RabbitSession : IAsyncDisposable
{
    private static readonly TimeSpan BetweenAttempts = TimeSpan.FromSeconds(1);

    /// <summary>A broker that is frozen, or has an alarm, never answers a close.</summary>
    private static readonly TimeSpan LongestClose = TimeSpan.FromSeconds(1);

    private readonly IConnection connection;
    private readonly CancellationTokenSource ended;
    private readonly List<RunningBus> buses = [];
    private readonly Latest<string?> alarm = new(null);
    private string? cause;

    private RabbitSession(
        BrokerAddress address, BrokerAddress host, BusNames names, IConnection connection, CancellationToken stop)
    {
        this.connection = connection;
        Host = host;
        Names = names;
        ended = CancellationTokenSource.CreateLinkedTokenSource(stop);
        Ended = ended.Token;
        Declarations = new Declarations(connection, wantsQuorum: address.IsCluster, Ended);
        connection.ConnectionShutdownAsync += (_, reason) => End(reason.ReplyText);
        connection.ConnectionBlockedAsync += (_, blocked) => NoteAlarm(blocked.Reason);
        connection.ConnectionUnblockedAsync += (_, _) => NoteAlarm(null);
    }

    /// <summary>The one that took the connection.</summary>
    public BrokerAddress Host { get; }

    public BusNames Names { get; }

    public Declarations Declarations { get; }

    /// <summary>Is cancelled when the broker is lost, or the session is stopped.</summary>
    public CancellationToken Ended { get; }

    /// <summary>Such as "low on memory", while an alarm stops the broker reading from this connection.</summary>
    public string? BlockedBy => alarm.Value;

    /// <summary>Whether the client gave the connection up over a message that it could not decode.</summary>
    public bool MetUndecodable =>
        connection.CloseReason is { Initiator: ShutdownInitiator.Library, ReplyCode: Constants.SyntaxError };

    /// <summary>Connects to the first host that answers, does some work, and closes.</summary>
    /// <param name="skip">How many hosts go from the head of the list to its end.</param>
    /// <exception cref="BrokerException">The broker cannot be reached, refuses, or is lost on the way.</exception>
    public static async Task Use(
        BrokerAddress address, BusNames names, Func<RabbitSession, Task> work, CancellationToken stop, int skip = 0)
    {
        var (host, connection) = await Connect(address, skip, stop);
        await using var session = new RabbitSession(address, host, names, connection, stop);
        try
        {
            await work(session);
        }
        catch (Exception failure) when (!stop.IsCancellationRequested && session.IsOutage(failure))
        {
            throw new BrokerException($"The broker at {address} has failed: {session.CauseOf(failure)}.", failure);
        }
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
        // A node that is cut off from its cluster may take connections and do nothing, so each attempt starts
        // elsewhere.
        for (var skip = 0; ; skip = (skip + 1) % address.Hosts.Count)
        {
            try
            {
                await Use(address, names, work, stop, skip);
                return;
            }
            catch (BrokerException outage)
            {
                failed(outage.Message);
                await Task.Delay(BetweenAttempts, stop);
            }
        }
    }

    /// <summary>Why some work in this session failed, as a clause.</summary>
    public string CauseOf(Exception failure) => (cause ?? Explain(failure)).TrimEnd('.');

    public Task Unblocked() => alarm.When(reason => reason is null, Ended);

    /// <summary>It hands over deliveries one at a time, in order, and closes with the session at the latest.</summary>
    public Task<IChannel> OpenChannel(bool confirms = false)
    {
        var options = new CreateChannelOptions(
            confirms, publisherConfirmationTrackingEnabled: false, consumerDispatchConcurrency: 1);
        return connection.CreateChannelAsync(options, Ended);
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
            registration.AddReceiveEndpointObserver(_ => new FaultObserver(this));
            registration.UsingRabbitMq((_, rabbit) =>
            {
                rabbit.Host(Host.ToSettings());

                // These are for the queue of replies. RabbitMQ 4 frowns on a transient one that is not exclusive.
                rabbit.OverrideDefaultBusEndpointQueueName(Names.NewReplies());
                rabbit.Exclusive = true;
                configure?.Invoke(rabbit);
            });
        }
    }

    public async Task<IOutlet> OpenEvents(string stream)
    {
        await Declarations.DeclareEvents(Names);
        var channel = await ConfirmedChannel.Open(this, stream);
        return channel.To(Names.Events);
    }

    public async Task<IOutlet> OpenCommands()
    {
        await Declarations.DeclareEvents(Names);
        await Declarations.DeclareQueue(Names.Commands);
        var channel = await ConfirmedChannel.Open(this, stream: null);
        return channel.To(Names.Commands);
    }

    public async ValueTask DisposeAsync()
    {
        await End(null);
        await Task.WhenAll(buses.Select(bus => bus.DisposeAsync().AsTask()));
        await connection.DisposeAsync().AsTask().WaitAsync(LongestClose).Quietly();
    }

    private static async Task<(BrokerAddress Host, IConnection Connection)> Connect(
        BrokerAddress address, int skip, CancellationToken stop)
    {
        // Sorted, so that the sentence is the same whichever host was tried first.
        var causes = new SortedSet<string>(StringComparer.Ordinal);
        foreach (var host in address.Hosts.Skip(skip).Concat(address.Hosts.Take(skip)))
        {
            try
            {
                var factory = host.ToSettings().GetConnectionFactory();
                factory.HandshakeContinuationTimeout = BrokerAddress.LongestConnect;
                return (host, await factory.CreateConnectionAsync(stop));
            }
            catch (Exception failure) when (IsBrokerFailure(failure))
            {
                stop.ThrowIfCancellationRequested();
                causes.Add(Explain(failure).TrimEnd('.'));
            }
        }
        throw new BrokerException($"The broker at {address} cannot be reached: {string.Join("; ", causes)}.");
    }

    private static bool IsBrokerFailure(Exception failure) => failure
        is RabbitMQClientException or BrokerUnreachableException or MassTransitException
        or SocketException or TimeoutException or OperationCanceledException;

    private static string Explain(Exception failure) => failure switch
    {
        AuthenticationFailureException => "it refuses the user or the password",
        AuthenticationException => $"TLS failed. {failure.Message}",
        OperationInterruptedException { ShutdownReason: { } reason } => reason.ReplyText,
        OperationCanceledException or TimeoutException => "it does not answer",
        { InnerException: { } inner } => Explain(inner),
        _ => failure.Message,
    };

    private bool IsOutage(Exception failure) => cause is not null || !connection.IsOpen || IsBrokerFailure(failure);

    private Task NoteAlarm(string? reason)
    {
        alarm.Value = reason;
        return Task.CompletedTask;
    }

    private Task End(string? reason)
    {
        if (!Ended.IsCancellationRequested)
            cause = reason;
        _ = ended.CancelAsync();
        return Task.CompletedTask;
    }

    private sealed class FaultObserver(RabbitSession session) : IReceiveEndpointObserver
    {
        public Task Ready(ReceiveEndpointReady ready) => Task.CompletedTask;

        public Task Stopping(ReceiveEndpointStopping stopping) => Task.CompletedTask;

        public Task Completed(ReceiveEndpointCompleted completed) => session.End("it ended a subscription");

        public Task Faulted(ReceiveEndpointFaulted faulted) =>
            session.End(faulted.Exception is { } failure ? Explain(failure) : "a subscription failed");
    }
}
