namespace Simulator.Daemon;

/// <summary>Real time that never steps: the system's clock at the start, and what has passed since.</summary>
internal sealed class SteadyTime(DateTimeOffset start) : TimeProvider
{
    private readonly long startedAt = System.GetTimestamp();

    public override DateTimeOffset GetUtcNow() => start + GetElapsedTime(startedAt);
}
