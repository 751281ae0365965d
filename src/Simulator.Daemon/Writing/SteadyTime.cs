namespace Simulator.Daemon;

/// <summary>Real time that never steps: the system's clock at the start, and what has passed since.</summary>
internal sealed class SteadyTime : TimeProvider
{
    private readonly DateTimeOffset start = System.GetUtcNow();
    private readonly long startedAt = System.GetTimestamp();

    public override DateTimeOffset GetUtcNow() => start + GetElapsedTime(startedAt);
}
