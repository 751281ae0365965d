namespace Simulator.Studies;

/// <summary>
/// Windows over a week that starts on Monday at midnight: sessions in working hours, transfers at night, and a quiet weekend.
/// </summary>
internal static class OfficeHours
{
    private const double WeekendWeight = 0.2, NightShare = 0.2;

    public static Window[] Draw(TimeGrid week, int count, ref Dice dice)
    {
        var windows = new Window[count];
        for (var index = 0; index < count; index++)
        {
            var place = dice.NextDouble() * (5 + 2 * WeekendWeight);
            var day = Math.Floor(place < 5 ? place : 5 + (place - 5) / WeekendWeight);
            var (hour, hours) = dice.NextDouble() < NightShare
                ? (19 + 5 * dice.NextDouble(), 2 + 6 * dice.NextDouble())
                : (7 + 4.5 * (dice.NextDouble() + dice.NextDouble()), 0.5 + 4 * dice.NextDouble());
            var start = Math.Min(Tick(24 * day + hour), week.Ticks - 1);
            windows[index] = new Window(week[start], week[Math.Clamp(start + Tick(hours), start + 1, week.Ticks)]);
        }
        return windows;

        long Tick(double hours) => (long)Math.Round(hours / week.Resolution.TotalHours);
    }
}
