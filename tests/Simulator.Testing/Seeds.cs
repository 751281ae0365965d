using System.Globalization;

namespace Simulator.Testing;

/// <summary>
/// The seeds that a randomised test runs. <c>SLDSIM_SEEDS=1-10000</c> asks for a range of them, and
/// <c>SLDSIM_SEEDS=17</c> for that one alone.
/// </summary>
public static class Seeds
{
    public const string Variable = "SLDSIM_SEEDS";

    /// <summary>The seeds that were asked for, or else those from 1 to <paramref name="usualCount"/>.</summary>
    public static int[] Chosen(int usualCount)
    {
        var asked = Environment.GetEnvironmentVariable(Variable);
        if (string.IsNullOrEmpty(asked))
            return [.. Enumerable.Range(1, usualCount)];

        var ends = asked.Split('-');
        if (ends.Length > 2 || !IsSeed(ends[0], out var first) || !IsSeed(ends[^1], out var last) || last < first)
            throw new FormatException($"{Variable} is '{asked}'. Give a seed, such as 17, or a range, such as 1-500.");
        return [.. Enumerable.Range(first, last - first + 1)];
    }

    private static bool IsSeed(string text, out int seed) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out seed);
}
