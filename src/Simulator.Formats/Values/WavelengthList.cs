using System.Collections.Immutable;
using System.Globalization;

namespace Simulator.Formats;

/// <summary>Wavelengths as people type them: "0;2;5", "0, 2" or "4-7".</summary>
internal static class WavelengthList
{
    public static string Wanted { get; } = $"a list of wavelengths from 0 to {Limits.Wavelengths - 1}, such as 0;2;4-7";

    /// <summary>In rising order. Null if the text is no such list.</summary>
    public static ImmutableArray<int>? Parse(string text)
    {
        var wavelengths = new List<int>();
        foreach (var item in text.Split([';', ',', '|', ' ', '[', ']'], StringSplitOptions.RemoveEmptyEntries))
        {
            var ends = item.Split('-', 2);
            if (NumberOf(ends[0]) is not { } first || NumberOf(ends[^1]) is not { } last || last < first)
                return null;

            wavelengths.AddRange(Enumerable.Range(first, last - first + 1));
            if (wavelengths.Count > Limits.Wavelengths)
                return null;
        }

        return [.. wavelengths.Order()];
    }

    public static string Spell(IEnumerable<int> wavelengths) =>
        string.Join(';', wavelengths.Select(wavelength => wavelength.ToString(CultureInfo.InvariantCulture)));

    private static int? NumberOf(string text)
    {
        var isNumber = int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number);
        return isNumber && number < Limits.Wavelengths ? number : null;
    }
}
