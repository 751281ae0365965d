using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace Simulator.Client;

/// <summary>The circuits that were up at one position. It never changes.</summary>
public sealed class LitCircuits
{
    internal LitCircuits(EventPosition position, ImmutableDictionary<string, CircuitUp> byId)
    {
        Position = position;
        ById = byId;
    }

    public EventPosition Position { get; }

    /// <summary>Each is the event that lit it, or is as in <see cref="DaemonState.Circuits"/>.</summary>
    public ImmutableDictionary<string, CircuitUp> ById { get; }

    internal static LitCircuits Of(DaemonState state) =>
        new(state.Position, state.Circuits.ToImmutableDictionary(circuit => circuit.Circuit));

    internal LitCircuits After(ReceivedEvent received) => new(received.Position, received.Event switch
    {
        CircuitUp up => ById.SetItem(up.Circuit, up),
        CircuitDown down => ById.Remove(down.Circuit),
        _ => ById,
    });
}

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
    public async Task<LitCircuits> When(Func<LitCircuits, bool> holds, CancellationToken stop = default)
    {
        using var ending = CancellationTokenSource.CreateLinkedTokenSource(stop, disposed.Token);
        var revision = latest;
        while (revision.Circuits is null || !holds(revision.Circuits))
            revision = await revision.Next.Task.WaitAsync(ending.Token);
        return revision.Circuits;
    }

    public void Dispose() => disposed.Cancel();

    private async Task Run(CancellationToken stop)
    {
        var needsState = true;
        while (!stop.IsCancellationRequested)
        {
            try
            {
                if (needsState)
                    Show(LitCircuits.Of(await daemon.GetState(stop)));
                needsState = false;
                await foreach (var received in daemon.ReadEvents(Current!.Position, isLive: true, stop, Connected))
                    Show(Current.After(received));
            }
            catch (DaemonException failure)
            {
                needsState |= failure.IsNewStream;
                outages.Failed(failure.Message);
            }
            finally
            {
                isLive = false;
            }
            await Task.Delay(DaemonClient.Pause, stop);
        }
    }

    private void Connected()
    {
        isLive = true;
        outages.Ended();
    }

    private void Show(LitCircuits circuits)
    {
        var previous = latest;
        latest = new Revision(circuits);
        previous.Next.SetResult(latest);
    }

    /// <summary>Each leads to the next, so that whoever waits misses none.</summary>
    private sealed record Revision(LitCircuits? Circuits)
    {
        public TaskCompletionSource<Revision> Next { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
