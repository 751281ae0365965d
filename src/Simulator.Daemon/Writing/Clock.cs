namespace Simulator.Daemon;

/// <summary>
/// The time that the engine is given.
/// It is never behind the state, so a wall clock that is set back stands still until it has caught up.
/// </summary>
internal sealed class Clock(ClockSetting setting, TimeProvider real, EngineState start)
{
    private volatile Anchor anchor = new(start.Now, real.GetTimestamp(), FirstSpeed(setting, start));

    public ClockSetting Setting => setting;

    /// <summary>Simulated seconds in a real one.</summary>
    public double Speed => anchor.Speed;

    public DateTimeOffset SystemTime => real.GetUtcNow();

    public Instant Now
    {
        get
        {
            var (from, since, speed) = anchor;
            if (!setting.IsSimulated)
                return Instant.Max(from, Instant.From(SystemTime));
            var passed = Math.Floor(real.GetElapsedTime(since).TotalMilliseconds * speed);
            return new Instant((long)Math.Min(from.Milliseconds + passed, Instant.MaxValue.Milliseconds));
        }
    }

    /// <summary>What it will read after some real time.</summary>
    public Instant After(TimeSpan wait) =>
        new((long)Math.Min(Now.Milliseconds + wait.TotalMilliseconds * Speed, Instant.MaxValue.Milliseconds));

    /// <summary>In real time: negative once the instant has passed, and null while the clock stands still.</summary>
    public double? SecondsUntil(Instant instant)
    {
        // A wall clock that stands still has yet to catch up with the state.
        if (!setting.IsSimulated && instant > anchor.From)
            return (instant - Instant.From(SystemTime)).TotalSeconds;

        var speed = Speed;
        return speed > 0 ? (instant - Now).TotalSeconds / speed : null;
    }

    /// <summary>Takes up a <c>clock.advance</c> or a <c>clock.set</c>. Returns whether the speed changed.</summary>
    public bool Follow(EngineState state)
    {
        var speed = setting.IsSimulated ? state.Speed ?? Speed : Speed;
        var changed = speed != Speed;
        if (changed || state.Now > Now || !setting.IsSimulated)
            anchor = new Anchor(state.Now, real.GetTimestamp(), speed);
        return changed;
    }

    /// <summary>A stored <c>clock.set</c> outlives a restart.</summary>
    private static double FirstSpeed(ClockSetting setting, EngineState start) =>
        setting.Speed is { } chosen ? start.Speed ?? chosen : 1;

    /// <summary>The clock read <paramref name="From"/> at the real timestamp <paramref name="Since"/>.</summary>
    private sealed record Anchor(Instant From, long Since, double Speed);
}
