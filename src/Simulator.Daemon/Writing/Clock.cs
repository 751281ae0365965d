using System.Globalization;

namespace Simulator.Daemon;

/// <summary>The value of <c>--clock</c>.</summary>
/// <param name="Speed">Simulated seconds in a real one: 0 for the manual clock, and null for the wall clock.</param>
internal sealed record ClockSetting(double? Speed)
{
    public static ClockSetting Wall { get; } = new(Speed: null);

    public static ClockSetting Manual { get; } = new(0);

    public bool IsSimulated => Speed is not null;

    public static ClockSetting? Parse(string text) => text.ToLowerInvariant() switch
    {
        "wall" => Wall,
        "manual" => Manual,
        [.. var factor, 'x'] when double.TryParse(factor, NumberStyles.Float, CultureInfo.InvariantCulture, out var speed)
            && speed is > 0 and <= 1e9 => new(speed),
        _ => null,
    };

    public override string ToString() => Speed switch
    {
        null => "wall",
        0 => "manual",
        _ => string.Create(CultureInfo.InvariantCulture, $"{Speed}x"),
    };
}

/// <summary>
/// The time that the engine is given. It is never behind the state, so a wall clock that is set back stands still until it has caught up.
/// </summary>
internal sealed class Clock(ClockSetting setting, TimeProvider real, EngineState start)
{
    private volatile Pace pace = new(start.Now, real.GetTimestamp(), setting.IsSimulated ? start.Speed ?? setting.Speed!.Value : 1);

    public ClockSetting Setting => setting;

    /// <summary>Simulated seconds in a real one.</summary>
    public double Speed => pace.Speed;

    public Instant Now
    {
        get
        {
            var (from, since, speed) = pace;
            if (!setting.IsSimulated)
                return Instant.Max(from, Instant.From(real.GetUtcNow()));
            return new Instant((long)Math.Min(
                from.Milliseconds + Math.Floor(real.GetElapsedTime(since).TotalMilliseconds * speed), Instant.MaxValue.Milliseconds));
        }
    }

    /// <summary>The real seconds until an instant: negative once it has passed, and null while the clock stands still.</summary>
    public double? SecondsUntil(Instant instant) => Speed is > 0 and var speed ? (instant - Now).TotalSeconds / speed : null;

    /// <summary>Takes up a <c>clock.advance</c> or a <c>clock.set</c>. Returns whether the speed changed.</summary>
    public bool Follow(EngineState state)
    {
        var speed = setting.IsSimulated ? state.Speed ?? Speed : Speed;
        var changed = speed != Speed;
        if (changed || state.Now > Now || !setting.IsSimulated)
            pace = new Pace(state.Now, real.GetTimestamp(), speed);
        return changed;
    }

    /// <summary>The clock read <paramref name="From"/> at the real timestamp <paramref name="Since"/>.</summary>
    private sealed record Pace(Instant From, long Since, double Speed);
}
