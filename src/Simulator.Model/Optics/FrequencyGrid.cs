namespace Simulator.Model;

/// <summary>Where a fibre's slots lie in the spectrum.</summary>
/// <param name="StartThz">The lower edge of slot 0.</param>
public sealed record FrequencyGrid(double StartThz, double SlotGhz)
{
    private const double GhzInThz = 1000;

    /// <summary>A megahertz, which is far finer than any grid.</summary>
    private const int ThzDecimals = 6;

    /// <summary>What is wrong with the grid, or null.</summary>
    internal string? Fault => this switch
    {
        { StartThz: not (> 0 and < double.PositiveInfinity) } => "startThz must be above 0",
        { SlotGhz: not (> 0 and < double.PositiveInfinity) } => "slotGhz must be above 0",
        _ => null,
    };

    /// <summary>The lower edge of a slot, in THz.</summary>
    internal double EdgeOf(int slot) => CentreOf(slot, slots: 0);

    /// <summary>The centre of a carrier, in THz.</summary>
    internal double CentreOf(int firstSlot, int slots) =>
        Math.Round(StartThz + (firstSlot + slots / 2.0) * SlotGhz / GhzInThz, ThzDecimals);
}
