using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml;

namespace Simulator.Contracts;

/// <summary>
/// ISO 8601 durations such as <c>PT2H</c>, in whole milliseconds. Months and years have no fixed length, and are refused.
/// </summary>
internal static partial class IsoDuration
{
    private static readonly double[] MillisecondsIn = [604_800_000, 86_400_000, 3_600_000, 60_000, 1000];

    public static string Write(TimeSpan duration) => XmlConvert.ToString(duration);

    public static TimeSpan? Read(string text)
    {
        if (Layout().Match(text) is not { Success: true, Groups: var parts })
            return null;
        var milliseconds = MillisecondsIn.Select((unit, index) => parts[index + 1] is { Success: true } part
            ? unit * double.Parse(part.Value, CultureInfo.InvariantCulture)
            : 0).Sum();
        return milliseconds < TimeSpan.MaxValue.TotalMilliseconds / 2 ? TimeSpan.FromMilliseconds((long)Math.Round(milliseconds)) : null;
    }

    [GeneratedRegex(@"\AP(?!\z)(?:([0-9]+)W)?(?:([0-9]+(?:\.[0-9]+)?)D)?(?:T(?!\z)(?:([0-9]+(?:\.[0-9]+)?)H)?(?:([0-9]+(?:\.[0-9]+)?)M)?(?:([0-9]+(?:\.[0-9]+)?)S)?)?\z")]
    private static partial Regex Layout();
}
