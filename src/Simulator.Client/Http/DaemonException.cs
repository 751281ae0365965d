namespace Simulator.Client;

/// <summary>The daemon is away, or refuses the request. The message is a sentence, and holds no token.</summary>
public sealed class DaemonException : Exception
{
    internal DaemonException(string message, Exception? cause = null)
        : base(message, cause)
    {
    }

    /// <summary>
    /// Whether trying again later could help. A command with a <c>messageId</c> is safe to send again.
    /// </summary>
    public bool MayPass { get; internal init; }

    /// <summary>The daemon finds fault with what was asked, such as a filter.</summary>
    internal bool IsBadRequest { get; init; }

    /// <summary>The daemon serves another stream, whose events do not follow on. Read its state again.</summary>
    public bool IsNewStream { get; internal init; }
}
