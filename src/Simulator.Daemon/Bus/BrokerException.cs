namespace Simulator.Daemon;

/// <summary>The broker is away, or refuses. The message is a sentence, and holds no password.</summary>
internal sealed class BrokerException(string message, Exception? cause = null) : Exception(message, cause);
