using System.Globalization;

namespace Simulator.Model;

/// <summary>A point in time, in whole milliseconds since 1970-01-01T00:00:00Z.</summary>
public readonly record struct Instant(long Milliseconds) : IComparable<Instant>
{
    private static readonly string[] Layouts = ["yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK", "yyyy-MM-dd'T'HH:mmK"];

    /// <summary>The start of the year 1.</summary>
    public static Instant MinValue { get; } = From(DateTimeOffset.MinValue);

    /// <summary>The end of the year 9999. It also stands for "never".</summary>
    public static Instant MaxValue { get; } = From(DateTimeOffset.MaxValue);

    /// <summary>Drops whatever is finer than a millisecond.</summary>
    public static Instant From(DateTimeOffset time) => new(time.ToUnixTimeMilliseconds());

    /// <summary>Reads ISO 8601 with an offset. A time without one names no instant, and is refused.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out Instant instant)
    {
        var afterMinutes = "2030-01-07T08:00".Length;
        var hasOffset = text.Length > afterMinutes && text[afterMinutes..].ContainsAny('Z', '+', '-');
        var parsed = DateTimeOffset.TryParseExact(
            WithoutNanoseconds(text), Layouts, CultureInfo.InvariantCulture, DateTimeStyles.None, out var time);
        instant = parsed ? From(time) : default;
        return parsed && hasOffset;
    }

    /// <exception cref="FormatException">The text is not ISO 8601 with an offset.</exception>
    public static Instant Parse(string text) => TryParse(text, out var instant)
        ? instant
        : throw new FormatException($"'{text}' is not an instant such as 2030-01-07T08:00:00Z.");

    public static Instant Min(Instant first, Instant second) => first <= second ? first : second;

    public static Instant Max(Instant first, Instant second) => first >= second ? first : second;

    /// <summary>Stops at <see cref="MinValue"/> and <see cref="MaxValue"/>.</summary>
    public static Instant operator +(Instant instant, TimeSpan length)
    {
        var sum = instant.Milliseconds + length.Ticks / TimeSpan.TicksPerMillisecond;
        return new Instant(Math.Clamp(sum, MinValue.Milliseconds, MaxValue.Milliseconds));
    }

    public static Instant operator -(Instant instant, TimeSpan length) => instant + -length;

    public static TimeSpan operator -(Instant later, Instant earlier) =>
        TimeSpan.FromMilliseconds(later.Milliseconds - earlier.Milliseconds);

    public static bool operator <(Instant left, Instant right) => left.Milliseconds < right.Milliseconds;

    public static bool operator >(Instant left, Instant right) => left.Milliseconds > right.Milliseconds;

    public static bool operator <=(Instant left, Instant right) => left.Milliseconds <= right.Milliseconds;

    public static bool operator >=(Instant left, Instant right) => left.Milliseconds >= right.Milliseconds;

    public int CompareTo(Instant other) => Milliseconds.CompareTo(other.Milliseconds);

    public DateTimeOffset ToDateTimeOffset() => DateTimeOffset.FromUnixTimeMilliseconds(Milliseconds);

    /// <summary>ISO 8601 in UTC, with milliseconds only where they are not zero.</summary>
    public override string ToString()
    {
        var roundTrip = ToDateTimeOffset().UtcDateTime.ToString("O", CultureInfo.InvariantCulture);
        var length = Milliseconds % 1000 == 0 ? "2030-01-07T08:00:00".Length : "2030-01-07T08:00:00.000".Length;
        return string.Concat(roundTrip.AsSpan(0, length), "Z");
    }

    /// <summary>The last multiple of <paramref name="step"/> since 1970 that is not after this instant.</summary>
    internal Instant Floor(TimeSpan step)
    {
        var length = step.Ticks / TimeSpan.TicksPerMillisecond;
        return new(Milliseconds - (Milliseconds % length + length) % length);
    }

    /// <summary>As <see cref="Floor"/>, with the steps counted from Monday, 5 January 1970.</summary>
    internal Instant FloorFromMonday(TimeSpan step)
    {
        const long FirstMonday = 4 * TimeSpan.MillisecondsPerDay;
        return new(new Instant(Milliseconds - FirstMonday).Floor(step).Milliseconds + FirstMonday);
    }

    // Go and Java write nine decimals, and .NET reads seven.
    private static ReadOnlySpan<char> WithoutNanoseconds(ReadOnlySpan<char> text)
    {
        const int FirstDecimal = 20;
        const int Readable = 7;
        var decimals = text.Length > FirstDecimal && text[FirstDecimal - 1] == '.'
            ? text[FirstDecimal..].IndexOfAnyExceptInRange('0', '9')
            : 0;
        if (decimals <= Readable)
            return text;
        return string.Concat(text[..(FirstDecimal + Readable)], text[(FirstDecimal + decimals)..]);
    }
}
