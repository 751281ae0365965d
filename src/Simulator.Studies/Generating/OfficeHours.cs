namespace Simulator.Studies;

/// <summary>
/// Windows over a week that starts on Monday at midnight:
/// sessions in working hours, transfers at night, and a quiet weekend.
/// </summary>
internal static class OfficeHours
{
    private const int WorkingDays = 5;

    /// <summary>The demands on a Saturday or a Sunday, as a share of those on a working day.</summary>
    private const double WeekendWeight = 0.2;

    private const double NightShare = 0.2;

    public static Window[] Draw(TimeGrid week, int count, ref Dice dice)
    {
        var windows = new Window[count];
        for (var index = 0; index < count; index++)
        {
            var day = DrawDay(ref dice);
            var (hour, hours) = dice.NextDouble() < NightShare ? DrawTransfer(ref dice) : DrawSession(ref dice);
            var start = Math.Min(TicksIn(24 * day + hour), week.Ticks - 1);
            var end = Math.Clamp(start + TicksIn(hours), start + 1, week.Ticks);
            windows[index] = new Window(week[start], week[end]);
        }
        return windows;

        long TicksIn(double hours) => (long)Math.Round(hours / week.Resolution.TotalHours);
    }

    /// <summary>Monday is 0.</summary>
    private static double DrawDay(ref Dice dice)
    {
        var place = dice.NextDouble() * (WorkingDays + 2 * WeekendWeight);
        return Math.Floor(place < WorkingDays ? place : WorkingDays + (place - WorkingDays) / WeekendWeight);
    }

    /// <summary>It starts between 19:00 and midnight, and lasts from 2 to 8 hours.</summary>
    private static Hours DrawTransfer(ref Dice dice) =>
        new(Start: 19 + 5 * dice.NextDouble(), Length: 2 + 6 * dice.NextDouble());

    /// <summary>It starts between 07:00 and 16:00, most often at 11:30, and lasts from 0.5 to 4.5 hours.</summary>
    private static Hours DrawSession(ref Dice dice) =>
        new(Start: 7 + 4.5 * (dice.NextDouble() + dice.NextDouble()), Length: 0.5 + 4 * dice.NextDouble());

    private readonly record struct Hours(double Start, double Length);
}
