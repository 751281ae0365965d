using System.Runtime.ExceptionServices;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace Simulator.Client;

/// <summary>
/// A live copy of the circuits that are up. It follows the daemon over HTTP from the moment that it is made until it
/// is disposed, through restarts and new streams.
/// </summary>
public sealed class CircuitMirror : IDisposable
{
    private readonly DaemonClient daemon;
    private readonly OutageLog outages;
    private readonly CancellationTokenSource disposed = new();
    private volatile Revision latest = new(Circuits: null);
    private volatile bool isLive;
    private bool needsState = true;

    /// <param name="log">Is told when the daemon is away.</param>
    public CircuitMirror(DaemonClient daemon, ILogger<CircuitMirror>? log = null)
    {
        this.daemon = daemon;
        outages = new OutageLog(log ?? NullLogger<CircuitMirror>.Instance);
        _ = Task.Run(() => Run(disposed.Token));
    }

    /// <summary>Null until the daemon has first answered.</summary>
    public LitCircuits? Current => latest.Circuits;

    /// <summary>False while the daemon is away, when <see cref="Current"/> may be out of date.</summary>
    public bool IsLive => isLive;

    /// <summary>Waits for a condition. It is tried on <see cref="Current"/>, and then after each event.</summary>
    /// <exception cref="DaemonException">
    /// The daemon refuses, as with a wrong token. One that is away is waited for.
    /// </exception>
    public async Task<LitCircuits> When(Func<LitCircuits, bool> holds, CancellationToken stop = default)
    {
        using var ending = CancellationTokenSource.CreateLinkedTokenSource(stop, disposed.Token);
        var revision = latest;
        while (revision.Circuits is null || !holds(revision.Circuits))
        {
            if (revision.Failure is { } failure)
                ExceptionDispatchInfo.Throw(failure);
            revision = await revision.Next.Task.WaitAsync(ending.Token);
        }
        return revision.Circuits;
    }

    public void Dispose() => disposed.Cancel();

    private async Task Run(CancellationToken stop)
    {
        while (!stop.IsCancellationRequested)
        {
            try
            {
                await Follow(stop);
            }
            catch (Exception failure) when (!stop.IsCancellationRequested)
            {
                Failed(failure);
            }
            await Task.Delay(DaemonClient.Pause, stop);
        }
    }

    /// <summary>Ends with the connection.</summary>
    private async Task Follow(CancellationToken stop)
    {
        if (needsState)
            Show(new Revision(LitCircuits.Of(await daemon.GetState(stop))));
        needsState = false;
        try
        {
            await foreach (var received in daemon.ReadEvents(Current!.Position, isLive: true, stop, Connected))
                Show(new Revision(Current.After(received)));
        }
        finally
        {
            isLive = false;
        }
    }

    private void Connected()
    {
        isLive = true;
        outages.Ended();
        if (latest.Failure is not null)
            Show(new Revision(Current));
    }

    private void Failed(Exception failure)
    {
        needsState |= failure is DaemonException { IsNewStream: true };
        outages.Failed(failure.Message);
        var mayPass = failure is DaemonException { MayPass: true } or DaemonException { IsNewStream: true };
        Show(new Revision(Current, mayPass ? null : failure));
    }

    private void Show(Revision revision)
    {
        var previous = latest;
        latest = revision;
        previous.Next.SetResult(revision);
    }

    /// <summary>Each leads to the next, so that whoever waits misses none.</summary>
    /// <param name="Failure">Why waiting for the next is of no use, as with a wrong token.</param>
    private sealed record Revision(LitCircuits? Circuits, Exception? Failure = null)
    {
        public TaskCompletionSource<Revision> Next { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
