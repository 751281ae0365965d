using System.Runtime.InteropServices;

namespace Simulator.Cli;

/// <summary>Turns the first Ctrl-C or SIGTERM into a request to finish. A second ends the process.</summary>
internal sealed class Interruption : IDisposable
{
    /// <summary>How many are not yet disposed.</summary>
    private static int catching;

    private readonly CancellationTokenSource source;
    private readonly PosixSignalRegistration[] signals;
    private int signalsTaken;

    public Interruption(CancellationToken outer)
    {
        source = CancellationTokenSource.CreateLinkedTokenSource(outer);
        Token = source.Token;
        signals = OnSignals(AskToFinish);
        Interlocked.Increment(ref catching);
    }

    public CancellationToken Token { get; }

    /// <summary>While these are kept, a signal that no verb catches leaves no half-written file behind.</summary>
    public static PosixSignalRegistration[] CleanUpOnSignals() => OnSignals(_ =>
    {
        if (Volatile.Read(ref catching) == 0)
            OutputFile.DeleteStagedFiles();
    });

    /// <summary>Runs work that heeds the token between its steps, and leaves it behind if a step is long.</summary>
    /// <exception cref="OperationCanceledException">It was stopped.</exception>
    public T Run<T>(Func<T> work)
    {
        var working = LongWork.Start(work);
        LongWork.Await(working, source, timeLimit: null);
        return working.Result;
    }

    /// <summary>
    /// The same for work that keeps its own result. The token is also cancelled when a time limit is over.
    /// </summary>
    public void Run(Action work, TimeSpan? timeLimit)
    {
        if (timeLimit <= TimeSpan.Zero)
            source.Cancel();
        LongWork.Await(LongWork.Start(work), source, timeLimit);
    }

    public void Dispose()
    {
        Interlocked.Decrement(ref catching);
        foreach (var signal in signals)
            signal.Dispose();
        source.Dispose();
    }

    private static PosixSignalRegistration[] OnSignals(Action<PosixSignalContext> handler) =>
    [
        PosixSignalRegistration.Create(PosixSignal.SIGINT, handler),
        PosixSignalRegistration.Create(PosixSignal.SIGTERM, handler),
    ];

    private void AskToFinish(PosixSignalContext signal)
    {
        signal.Cancel = Interlocked.Increment(ref signalsTaken) == 1;
        if (!signal.Cancel)
            OutputFile.DeleteStagedFiles();

        // Linked tokens hear of it through callbacks, which must not wait for a pool that a search has filled.
        _ = LongWork.Start(() => source.Cancel());
    }
}
