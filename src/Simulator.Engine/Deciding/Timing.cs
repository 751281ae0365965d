namespace Simulator.Engine;

/// <summary>What a demand's times must be.</summary>
internal static class Timing
{
    /// <summary>Why a submission's times make no sense, or null.</summary>
    public static Refusal? Malformed(SubmitDemand command, Instant now) => command switch
    {
        { Duration.TotalMilliseconds: < 1 } => Invalid("duration must be above zero."),
        { Repeat: not null, Duration: null } => Invalid("repeat needs a duration."),
        { Repeat: not null } =>
            (command.SetUp ?? command.TearDown) is null ? null : Invalid("repeat takes the place of setUp and tearDown: leave them out."),
        { TearDown: null } => Invalid("tearDown is missing."),
        _ when command.TearDown <= command.SetUp => Reversed(command.SetUp!.Value, command.TearDown.Value),
        _ when command.Duration > command.TearDown - command.SetUp => Invalid("duration is longer than the time from setUp to tearDown."),
        _ => TooFarAhead(command.TearDown.Value, now),
    };

    /// <summary>Why a submission whose times make sense comes too late, or null.</summary>
    public static Refusal? Past(SubmitDemand command, Instant now) => command switch
    {
        { Repeat: { } repeat } =>
            repeat.Until <= now ? new(Reason.Past, $"repeat.until is {repeat.Until}, and it is {now} already.") : null,
        _ when command.TearDown <= now => new(Reason.Past, $"tearDown is {command.TearDown}, and it is {now} already."),
        _ when command.Duration > command.TearDown - now =>
            new(Reason.Past, $"It is {now} already, so duration no longer fits before tearDown, {command.TearDown}."),
        _ => null,
    };

    public static Refusal Reversed(Instant setUp, Instant tearDown) =>
        Invalid($"tearDown must be after setUp, and {tearDown} is not after {setUp}.");

    public static Refusal? TooFarAhead(Instant tearDown, Instant now) =>
        tearDown > Horizon(now) ? Invalid($"tearDown may be {Limits.YearsAhead} years ahead, and {tearDown} is further.") : null;

    /// <summary>
    /// The latest tear-down that can be booked. It stays a day short of the end of time, so that a quarter hour always follows.
    /// </summary>
    public static Instant Horizon(Instant now) =>
        now.ToDateTimeOffset() is var today && today.Year + Limits.YearsAhead < DateTimeOffset.MaxValue.Year
            ? Instant.From(today.AddYears(Limits.YearsAhead))
            : Instant.MaxValue - TimeSpan.FromDays(1);

    private static Refusal Invalid(string message) => new(Reason.Invalid, message);
}
