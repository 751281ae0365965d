namespace Simulator.Engine;

/// <summary>What a demand's times must be.</summary>
internal static class Timing
{
    public static Refusal DurationTooLong { get; } =
        Refusal.Invalid("duration is longer than the time from setUp to tearDown.");

    /// <summary>Why a submission's times make no sense, or null.</summary>
    public static Refusal? Malformed(SubmitDemand command, Instant now)
    {
        if (TooShort(command.Duration) is { } tooShort)
            return tooShort;
        if (command.Repeat is not null)
            return MalformedSeries(command);
        if (command.TearDown is not { } tearDown)
            return Refusal.Invalid("tearDown is missing.");
        if (command.SetUp is { } setUp && tearDown <= setUp)
            return Reversed(setUp, tearDown);
        if (command.Duration > tearDown - command.SetUp)
            return DurationTooLong;
        return TooFarAhead(tearDown, now);
    }

    /// <summary>Why a submission whose times make sense comes too late, or null.</summary>
    public static Refusal? Past(SubmitDemand command, Instant now)
    {
        if (command.Repeat is { Until: var until })
            return until <= now ? new Refusal(Reason.Past, $"repeat.until is {until}, and it is {now} already.") : null;

        var tearDown = command.TearDown;
        if (tearDown <= now)
            return new Refusal(Reason.Past, $"tearDown is {tearDown}, and it is {now} already.");
        if (command.Duration > tearDown - now)
        {
            var message = $"It is {now} already, so duration no longer fits before tearDown, {tearDown}.";
            return new Refusal(Reason.Past, message);
        }

        return null;
    }

    /// <summary>Instants are whole milliseconds, so less than one is no time at all.</summary>
    public static Refusal? TooShort(TimeSpan? duration) =>
        duration?.TotalMilliseconds < 1 ? Refusal.Invalid("duration must be above zero.") : null;

    public static Instant EarliestStart(SubmitDemand command, Instant now) => Instant.Max(command.SetUp ?? now, now);

    public static Refusal Reversed(Instant setUp, Instant tearDown) =>
        Refusal.Invalid($"tearDown must be after setUp, and {tearDown} is not after {setUp}.");

    public static Refusal? TooFarAhead(Instant tearDown, Instant now) =>
        tearDown > Horizon(now)
            ? Refusal.Invalid($"tearDown may be {Limits.YearsAhead} years ahead, and {tearDown} is further.")
            : null;

    /// <summary>The latest tear-down that can be booked.</summary>
    public static Instant Horizon(Instant now)
    {
        var today = now.ToDateTimeOffset();
        if (today.Year + Limits.YearsAhead < DateTimeOffset.MaxValue.Year)
            return Instant.From(today.AddYears(Limits.YearsAhead));

        // A day short of the end of time, so that a quarter hour always follows.
        return Instant.MaxValue - TimeSpan.FromDays(1);
    }

    private static Refusal? MalformedSeries(SubmitDemand command)
    {
        if (command.Duration is null)
            return Refusal.Invalid("repeat needs a duration.");
        if (command.TearDown is not null)
            return Refusal.Invalid("repeat.until takes the place of tearDown: leave it out.");
        return null;
    }
}
