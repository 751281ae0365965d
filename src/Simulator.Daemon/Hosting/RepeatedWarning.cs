namespace Simulator.Daemon;

/// <summary>Logs a warning once, however often it is met, until it changes or is over.</summary>
internal sealed class RepeatedWarning(ILogger log)
{
    private string? said;

    public void Say(string sentence)
    {
        if (Interlocked.Exchange(ref said, sentence) != sentence)
            log.Warning("{Trouble:l}", sentence);
    }

    public void Clear() => said = null;
}
