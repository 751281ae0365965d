namespace Simulator.Daemon;

/// <summary>The daemon is starting, standing by, stopping or without its store.</summary>
internal sealed class NotServingException(string message) : Exception(message);

/// <summary>The daemon has all the work that it will queue. Nothing of what was asked has been done.</summary>
internal sealed class BusyException() : Exception("The daemon's queue is full. Nothing was done: try again shortly.");

/// <summary>The caller's role does not allow it, or its token has been removed. Nothing has been done.</summary>
internal sealed class ForbiddenException(string message) : Exception(message);

/// <summary>The settings cannot be used. The message is a sentence for the operator.</summary>
internal sealed class SettingsException(string message) : Exception(message);
