namespace Simulator.Daemon.Tests;

/// <summary>
/// A system clock that runs in real time and can be stepped. Timestamps and timers go on as they were.
/// </summary>
internal sealed class SteppedTime : TimeProvider
{
    private long offsetTicks;

    /// <summary>Starts at a time of the tests' day.</summary>
    public SteppedTime(string time) => StepTo(Given.Time(time));

    public void StepTo(Instant time) =>
        Volatile.Write(ref offsetTicks, (time.ToDateTimeOffset() - System.GetUtcNow()).Ticks);

    public override DateTimeOffset GetUtcNow() => System.GetUtcNow().AddTicks(Volatile.Read(ref offsetTicks));
}
