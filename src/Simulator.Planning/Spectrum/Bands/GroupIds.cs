using System.Globalization;

namespace Simulator.Planning.Spectrum;

/// <summary>
/// The ids of the groups that the daemon makes: b1, b2… A re-plan makes many, and numbers them after a dot.
/// </summary>
internal static class GroupIds
{
    /// <summary>
    /// A number from a user's plan that is as high as this is ignored, so that counting on cannot overflow.
    /// </summary>
    private const long TooHigh = 1_000_000_000_000_000;

    public static string Of(long number) => string.Create(CultureInfo.InvariantCulture, $"b{number}");

    /// <summary>0 for an id that is not of that form.</summary>
    public static long NumberOf(string id)
    {
        if (id is not ['b', .. var rest])
            return 0;
        var isNumber = long.TryParse(rest.Split('.')[0], NumberStyles.None, null, out var number);
        return isNumber && number < TooHigh ? number : 0;
    }
}
