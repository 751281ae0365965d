using System.Globalization;
using Simulator.Formats;

namespace Simulator.Dashboard;

/// <summary>When a demand runs: in a fixed window, for a while within a window, or again and again.</summary>
internal sealed class TimingFields
{
    private const string Fixed = "At a fixed time";
    private const string Sliding = "Whenever there is room";
    private const string Series = "Again and again";

    private static readonly Dictionary<string, string> UsualCrons = new()
    {
        ["0 8 * * *"] = "Every day at 08:00",
        ["30 2 * * MON-FRI"] = "On weekdays at 02:30",
        ["0 22 * * SAT"] = "On Saturdays at 22:00",
        ["0 0 1 * *"] = "On the first of each month",
    };

    private readonly Field when =
        new("when", "When", FieldKind.Choice, Fixed) { Options = [Fixed, Sliding, Series], IsSwitch = true };

    /// <summary>For a new demand.</summary>
    /// <param name="hours">How long it is offered for.</param>
    public TimingFields(double hours) => All =
    [
        when,
        TimeFor(Fixed, "setUp", "Set-up", "now"),
        TimeFor(Fixed, "tearDown", "Tear-down", $"+{hours}h"),
        TimeFor(Sliding, "setUp", "Earliest start", "now"),
        TimeFor(Sliding, "tearDown", "Latest end", "+7d"),
        TimeFor(Series, "setUp", "From", "now"),
        TimeFor(Series, "repeat.until", "Until", "+28d"),
        new("repeat.cron", "Starts, as in cron", FieldKind.Text, UsualCrons.Keys.First())
        {
            Applies = () => IsSeries,
            IsRequired = true,
            Options = [.. UsualCrons.Keys],
            NameOfOption = cron => UsualCrons[cron],
            Help = "Minute, hour, day, month and weekday",
        },
        new("repeat.timeZone", "Time zone of the starts", FieldKind.Text, "UTC")
        {
            Applies = () => IsSeries,
            Help = "Such as Europe/Paris",
        },
        new("duration", "Duration", FieldKind.Duration, "2h") { Applies = () => when.Text != Fixed, IsRequired = true },
    ];

    public IReadOnlyList<Field> All { get; }

    public bool IsSeries => when.Text == Series;

    /// <summary>For a change: those of its times that can still be changed.</summary>
    public static Field[] Of(Booking booking, Instant now)
    {
        var service = booking.Demand.Service;
        var tearDown = Time("tearDown", "Tear-down", service.End);
        if (booking.Demand.Window.Start <= now)
            return [tearDown];
        if (booking.Leeway is { } leeway)
            return OfSliding(leeway, service.Duration);

        var setUp = Time("setUp", "Set-up", service.Start);
        if (booking.Series is not null)
            return [setUp, tearDown];
        var duration = new Field("duration", "Duration", FieldKind.Duration)
        {
            IsExtra = true,
            Help = "Lets it slide between those times",
        };
        return [setUp, tearDown, duration];
    }

    /// <summary>Such as "1d 6h".</summary>
    public static string Spell(TimeSpan length)
    {
        var seconds = length.Seconds + length.Milliseconds / 1000m;
        (decimal Count, char Unit)[] parts =
            [(length.Days, 'd'), (length.Hours, 'h'), (length.Minutes, 'm'), (seconds, 's')];
        var spelt = parts.Where(part => part.Count > 0)
            .Select(part => part.Count.ToString(CultureInfo.InvariantCulture) + part.Unit);
        return string.Join(' ', spelt);
    }

    private static Field[] OfSliding(Window leeway, TimeSpan length)
    {
        var start = Time("setUp", "Earliest start", leeway.Start);
        var end = Time("tearDown", "Latest end", leeway.End);
        var duration = new Field("duration", "Duration", FieldKind.Duration, Spell(length))
        {
            Help = "Empty for all the time between",
        };

        // A change that names a time and no duration fixes the window.
        duration.IsNeededByOthers = () => start.IsEdited || end.IsEdited;
        start.IsNeededByOthers = () => duration.IsEmpty;
        end.IsNeededByOthers = () => duration.IsEmpty;
        return [start, end, duration];
    }

    private static Field Time(string name, string label, Instant initial) =>
        new(name, label, FieldKind.Time, TypedTime.Spell(initial)) { IsRequired = true };

    private Field TimeFor(string choice, string name, string label, string initial) =>
        new(name, label, FieldKind.Time, initial) { Applies = () => when.Text == choice, IsRequired = true };
}
