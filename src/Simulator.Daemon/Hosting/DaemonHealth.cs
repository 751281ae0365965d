namespace Simulator.Daemon;

internal enum DaemonRole
{
    Starting,
    Serving,
    Standby,

    /// <summary>The store has failed, and is being tried again.</summary>
    Unavailable,
    Stopped,
}

/// <summary>What the daemon is doing.</summary>
/// <param name="Active">Is there while it serves.</param>
internal sealed record DaemonHealth(DaemonRole Role, string Message, ActiveDaemon? Active = null);
