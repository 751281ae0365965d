using System.Globalization;

namespace Simulator.Dashboard;

/// <summary>How a carrier's figures stand on a page.</summary>
internal static class CarrierText
{
    /// <summary>"6–11", or "6" for one slot.</summary>
    public static string Slots(int first, int count) => count == 1 ? $"{first}" : $"{first}–{first + count - 1}";

    /// <summary>With all its decimals, since centres lie on a grid of 6.25 GHz or finer.</summary>
    public static string Thz(double thz) => thz.ToString("0.0#####", CultureInfo.InvariantCulture);

    public static string Decibels(double? level) => level?.ToString("0.00 dB", CultureInfo.InvariantCulture) ?? "–";
}
