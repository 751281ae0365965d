namespace Simulator.Model;

/// <summary>
/// Time, cut into periods of one length. They count from a Monday, so those of seven days are calendar weeks.
/// </summary>
internal static class Periods
{
    public static readonly TimeSpan Week = TimeSpan.FromDays(7);

    /// <summary>The period that holds an instant.</summary>
    public static Window Around(Instant instant, TimeSpan length)
    {
        var start = instant.FloorFromMonday(length);
        return new Window(start, start + length);
    }
}
