namespace Simulator.Cli;

/// <summary>
/// Shows on standard error how long work is going: one line that is rewritten on a screen, and a line now and then
/// in a log. Work that ends within a second shows nothing.
/// </summary>
internal sealed class ProgressLine : IDisposable
{
    private static readonly TimeSpan FirstDelay = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan PeriodOnScreen = TimeSpan.FromSeconds(0.2);
    private static readonly TimeSpan PeriodInLog = TimeSpan.FromSeconds(5);

    private readonly Terminal terminal;
    private readonly Func<string> describe;
    private readonly Timer timer;
    private readonly Lock gate = new();
    private int widthOnScreen;
    private bool hasEnded;

    /// <param name="describe">Is called on another thread.</param>
    public ProgressLine(Terminal terminal, Func<string> describe)
    {
        this.terminal = terminal;
        this.describe = describe;
        timer = new Timer(_ => Show(), null, FirstDelay, terminal.ErrorIsScreen ? PeriodOnScreen : PeriodInLog);
    }

    public void Dispose()
    {
        timer.Dispose();
        lock (gate)
        {
            hasEnded = true;
            if (widthOnScreen > 0)
                terminal.Error.Write($"\r{new string(' ', widthOnScreen)}\r");
        }
    }

    private void Show()
    {
        lock (gate)
        {
            if (hasEnded)
                return;
            var line = $"{terminal.Age().TotalSeconds:0.0} s  {describe()}";
            if (terminal.ErrorIsScreen)
            {
                widthOnScreen = Math.Max(widthOnScreen, line.Length);
                terminal.Error.Write($"\r{line.PadRight(widthOnScreen)}");
            }
            else
            {
                terminal.Error.Write(line + Environment.NewLine);
            }
        }
    }
}
