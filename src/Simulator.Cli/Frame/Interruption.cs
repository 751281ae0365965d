using System.Runtime.InteropServices;

namespace Simulator.Cli;

/// <summary>Turns the first Ctrl-C or SIGTERM into a request to finish. A second ends the process.</summary>
internal sealed class Interruption : IDisposable
{
    private readonly CancellationTokenSource source;
    private readonly PosixSignalRegistration[] signals;

    public Interruption(CancellationToken outer)
    {
        source = CancellationTokenSource.CreateLinkedTokenSource(outer);
        Token = source.Token;
        signals =
        [
            PosixSignalRegistration.Create(PosixSignal.SIGINT, AskToFinish),
            PosixSignalRegistration.Create(PosixSignal.SIGTERM, AskToFinish),
        ];
    }

    public CancellationToken Token { get; }

    public void Dispose()
    {
        foreach (var signal in signals)
            signal.Dispose();
        source.Dispose();
    }

    private void AskToFinish(PosixSignalContext signal)
    {
        signal.Cancel = !Token.IsCancellationRequested;
        _ = source.CancelAsync();
    }
}
