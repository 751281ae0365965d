using System.Diagnostics;
using MassTransit;
using MassTransit.RabbitMqTransport;
using MassTransit.RabbitMqTransport.Configuration;
using Microsoft.Extensions.Logging;
using RabbitMQ.Client;
using RabbitMQ.Client.Exceptions;

namespace Simulator.Client;

/// <summary>
/// Makes sure of the daemon's queue before a command, which would vanish if no daemon were there to make it.
/// MassTransit's own declaration would fail on a queue of another type, such as a quorum queue.
/// </summary>
internal sealed class CommandQueue(IRabbitMqHostConfiguration host, BusNames names, ILogger log)
{
    /// <summary>The broker tells no sender when a queue is deleted, or lost with the broker's data.</summary>
    private static readonly TimeSpan BetweenDeclarations = TimeSpan.FromSeconds(1);

    private readonly Lock gate = new();
    private Task? declaring;
    private long declaredAt;
    private bool isUnattended;

    /// <summary>The broker logs each refusal as an error, so it is not asked again.</summary>
    private volatile bool wasRefused;

    /// <summary>Commands that are sent together share one declaration.</summary>
    public Task Ensure(CancellationToken stop)
    {
        if (wasRefused)
            return Task.CompletedTask;

        lock (gate)
        {
            var isDone = declaring is { IsCompleted: true };
            var isOld = isDone && Stopwatch.GetElapsedTime(declaredAt) > BetweenDeclarations;
            if (isOld || declaring is null or { IsFaulted: true } or { IsCanceled: true })
                declaring = Declare();
            return declaring.WaitAsync(stop);
        }
    }

    private async Task Declare()
    {
        var isCluster = host.Settings.EndpointResolver is not null;
        var declarations = new Declarations(await Connection(), isCluster, CancellationToken.None);
        try
        {
            var consumers = await declarations.DeclareQueue(names.Commands);
            if (consumers == 0 && !isUnattended)
                log.QueueUnattended(names.Commands);
            isUnattended = consumers == 0;
        }
        catch (OperationInterruptedException refusal)
            when (refusal.ShutdownReason?.ReplyCode == Constants.AccessRefused)
        {
            wasRefused = true;
            log.QueueNotDeclared(refusal, names.Commands);
        }
        declaredAt = Stopwatch.GetTimestamp();
    }

    /// <summary>The bus's own. It is used outside the pipe, where a refusal would make MassTransit close it.</summary>
    private async Task<IConnection> Connection()
    {
        IConnection connection = null!;
        var keep = Pipe.Execute<ConnectionContext>(context => connection = context.Connection);
        await host.ConnectionContextSupervisor.Send(keep);
        return connection;
    }
}
