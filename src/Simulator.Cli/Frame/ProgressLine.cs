namespace Simulator.Cli;

/// <summary>
/// Shows on standard error how long work is going: one line that is rewritten on a screen, and a line now and then in a log.
/// Work that ends within a second shows nothing.
/// </summary>
internal sealed class ProgressLine : IDisposable
{
    private readonly Terminal terminal;
    private readonly Func<string> describe;
    private readonly Timer timer;
    private readonly Lock gate = new();
    private int shown;
    private bool ended;

    /// <param name="describe">Is called on another thread.</param>
    public ProgressLine(Terminal terminal, Func<string> describe)
    {
        (this.terminal, this.describe) = (terminal, describe);
        timer = new Timer(_ => Show(), null, TimeSpan.FromSeconds(1), TimeSpan.FromSeconds(terminal.ErrorIsScreen ? 0.2 : 5));
    }

    public void Dispose()
    {
        timer.Dispose();
        lock (gate)
        {
            ended = true;
            if (shown > 0)
                terminal.Error.Write($"\r{new string(' ', shown)}\r");
        }
    }

    private void Show()
    {
        lock (gate)
        {
            if (ended)
                return;
            var line = $"{terminal.Age().TotalSeconds:0.0} s  {describe()}".PadRight(shown);
            terminal.Error.Write(terminal.ErrorIsScreen ? $"\r{line}" : line + Environment.NewLine);
            shown = terminal.ErrorIsScreen ? line.Length : 0;
        }
    }
}
