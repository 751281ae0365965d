namespace Simulator.Daemon;

/// <summary>The daemon is away, or refuses. The message is a sentence, and holds no token.</summary>
internal sealed class ServerException(string message, bool mayPass, Exception? cause = null) : Exception(message, cause)
{
    /// <summary>Whether trying again later could help.</summary>
    public bool MayPass => mayPass;
}
