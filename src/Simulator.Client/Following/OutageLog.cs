using Microsoft.Extensions.Logging;

namespace Simulator.Client;

/// <summary>Logs a failure that is tried again and again once, and then its end.</summary>
internal sealed class OutageLog(ILogger log)
{
    private string? logged;

    public void Failed(string sentence)
    {
        if (sentence != logged)
            log.TryingAgain(sentence);
        logged = sentence;
    }

    public void Ended()
    {
        if (logged is not null)
            log.FollowingAgain();
        logged = null;
    }
}
