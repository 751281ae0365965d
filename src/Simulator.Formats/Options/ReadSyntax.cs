using System.Text;

namespace Simulator.Formats;

/// <summary>How the values of <see cref="ReadOptions"/> are typed, in a flag or a form.</summary>
internal static class ReadSyntax
{
    private const double MostScale = 1e12;
    private const double MostHoursFromUtc = 14;

    public static ValueSyntax<double?> Scale { get; } = ValueSyntax.Positive("X", MostScale);

    public static ValueSyntax<TimeZoneInfo?> TimeZone { get; } =
        new("ZONE", "a time zone such as Europe/Paris, or an offset such as +01:00", Zone);

    public static ValueSyntax<Encoding?> Encoding { get; } =
        new("NAME", "an encoding such as windows-1250 or shift_jis", Encodings.Named);

    private static TimeZoneInfo? Zone(string name)
    {
        if (OffsetOf(name) is { } offset && Math.Abs(offset.TotalHours) <= MostHoursFromUtc)
            return TimeZoneInfo.CreateCustomTimeZone(name, offset, name, name);
        return TimeZoneInfo.TryFindSystemTimeZoneById(name, out var zone) ? zone : null;
    }

    /// <summary>Read as the end of a time, so that it may be spelt in every way that a table may spell it.</summary>
    private static TimeSpan? OffsetOf(string name) =>
        name is ['+' or '-', ..] ? WrittenTime.Parse($"2030-01-07 00:00{name}")?.Offset : null;
}
