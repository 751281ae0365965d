using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml;

namespace Simulator.Contracts;

/// <summary>
/// ISO 8601 durations such as <c>PT2H</c>, in whole milliseconds.
/// Months and years have no fixed length, and are refused.
/// </summary>
internal static partial class IsoDuration
{
    private const string Number = @"([0-9]+(?:\.[0-9]+)?)";
    private const string DatePart = $"(?:([0-9]+)W)?(?:{Number}D)?";
    private const string TimePart = $@"(?:T(?!\z)(?:{Number}H)?(?:{Number}M)?(?:{Number}S)?)?";

    /// <summary>The milliseconds in a week, a day, an hour, a minute and a second: one for each group.</summary>
    private static readonly double[] Units = [604_800_000, 86_400_000, 3_600_000, 60_000, 1000];

    public static string Write(TimeSpan duration) => XmlConvert.ToString(duration);

    public static TimeSpan? Read(string text)
    {
        var match = Layout().Match(text);
        if (!match.Success)
            return null;

        var milliseconds = 0.0;
        for (var unit = 0; unit < Units.Length; unit++)
        {
            var group = match.Groups[unit + 1];
            if (group.Success)
                milliseconds += Units[unit] * double.Parse(group.Value, CultureInfo.InvariantCulture);
        }

        // Half the range leaves room to add the duration to an instant.
        var fits = milliseconds < TimeSpan.MaxValue.TotalMilliseconds / 2;
        return fits ? TimeSpan.FromMilliseconds((long)Math.Round(milliseconds)) : null;
    }

    [GeneratedRegex($@"\AP(?!\z){DatePart}{TimePart}\z")]
    private static partial Regex Layout();
}
