using System.Globalization;

namespace Simulator.Formats;

/// <summary>
/// A time as people type it into a field or a flag: <c>now</c>, a length from now such as <c>+1d 6h</c> or
/// <c>-30m</c>, or a date and a time, which are in UTC unless they have an offset.
/// </summary>
internal readonly record struct TypedTime
{
    /// <summary>For a hint or an error. Each example is taken as it stands.</summary>
    public const string Examples = "now, +2h or 2030-01-07 08:00";

    public const string Wanted = $"a time such as {Examples}";

    private const string Now = "now";

    private readonly Instant? instant;
    private readonly TimeSpan fromNow;

    private TypedTime(Instant instant) => this.instant = instant;

    private TypedTime(TimeSpan fromNow) => this.fromNow = fromNow;

    /// <summary>Null if the text is no time, or could be two, as 03/04/2030 could.</summary>
    public static TypedTime? Parse(string text)
    {
        var rest = text.Trim();
        if (rest.Equals(Now, StringComparison.OrdinalIgnoreCase))
            return new TypedTime(TimeSpan.Zero);
        if (rest.StartsWith(Now, StringComparison.OrdinalIgnoreCase))
            return Relative(rest[Now.Length..].TrimStart());
        return Relative(rest) ?? Absolute(rest);
    }

    /// <summary>The shortest text that is read back as this very instant.</summary>
    public static string Spell(Instant instant)
    {
        var isWholeMinute = instant.Floor(TimeSpan.FromMinutes(1)) == instant;
        var layout = isWholeMinute ? "yyyy-MM-dd HH:mm" : "yyyy-MM-dd HH:mm:ss.FFF";
        return instant.ToDateTimeOffset().ToString(layout, CultureInfo.InvariantCulture);
    }

    /// <summary>The instant that it means when the clock shows <paramref name="now"/>.</summary>
    public Instant At(Instant now) => instant ?? now + fromNow;

    private static TypedTime? Relative(string text)
    {
        if (text is not [('+' or '-') and var sign, .. var rest] || Durations.Parse(rest.Trim()) is not { } length)
            return null;
        return new TypedTime(sign == '+' ? length : -length);
    }

    private static TypedTime? Absolute(string text)
    {
        if (Instant.TryParse(text, out var exact))
            return new TypedTime(exact);

        // Pages put the zone in brackets.
        var plain = text.Replace('(', ' ').TrimEnd(')');
        if (WrittenTime.Parse(plain) is not { } written)
            return null;

        var readings = Enum.GetValues<DateOrder>().Select(written.Local).OfType<DateTime>().Distinct().ToList();
        if (readings is not [var local])
            return null;

        var asIfUtc = Instant.From(new DateTimeOffset(local, TimeSpan.Zero));
        return new TypedTime(asIfUtc - (written.Offset ?? TimeSpan.Zero));
    }
}
