using System.Globalization;

namespace Simulator.Model;

/// <summary>Pieces of the sentences that people read.</summary>
internal static class Words
{
    /// <summary>"1 span", "1,200 spans".</summary>
    public static string Count(long count, string noun) =>
        string.Create(CultureInfo.InvariantCulture, $"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    /// <summary>"37.5 Gbit/s", "1,200 Gbit/s".</summary>
    public static string Rate(double gbps) => string.Create(CultureInfo.InvariantCulture, $"{gbps:#,0.###} Gbit/s");

    /// <summary>A user's text in quotes, cut short if it is longer than any id.</summary>
    public static string Quote(string text)
    {
        if (text.Length <= Limits.IdLength)
            return $"'{text}'";

        // A letter may take two chars, and must not be cut in half.
        const int Shown = 40;
        var length = char.IsHighSurrogate(text[Shown - 1]) ? Shown - 1 : Shown;
        return $"'{text[..length]}…'";
    }
}
