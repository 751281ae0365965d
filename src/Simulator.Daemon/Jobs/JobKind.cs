namespace Simulator.Daemon;

/// <summary>
/// Work that any <c>sldsim worker</c> can do: bytes in, bytes out, and nothing else needed.
/// Each kind has a queue of its own.
/// </summary>
internal sealed record JobKind(string Name, Func<byte[], CancellationToken, byte[]> Run);

/// <param name="Release">Payloads have no fixed layout, so a worker refuses a job from another release.</param>
internal sealed record Job(string Release, byte[] Payload);

/// <summary>A result, or why there is none.</summary>
internal sealed record JobDone(byte[]? Result, string? Failure = null);

/// <summary>No worker did the job. The message says why.</summary>
internal sealed class JobException(string message, Exception? cause = null) : Exception(message, cause);
