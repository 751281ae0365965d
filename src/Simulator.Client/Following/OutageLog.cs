using Microsoft.Extensions.Logging;

namespace Simulator.Client;

/// <summary>Logs a failure that is tried again and again once, and then its end.</summary>
internal sealed class OutageLog(ILogger log)
{
    private string? standing;

    public void Failed(string sentence)
    {
        if (sentence != standing)
            log.TryingAgain(sentence);
        standing = sentence;
    }

    public void Ended()
    {
        if (standing is not null)
            log.FollowingAgain();
        standing = null;
    }
}
