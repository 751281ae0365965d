using System.Collections.Immutable;

namespace Simulator.Model;

/// <summary>What a network knows of light, besides its nodes and spans. No command changes it.</summary>
/// <param name="Modes">With none, a demand asks for whole wavelengths.</param>
internal sealed record OpticalLayer(ImmutableArray<Mode> Modes, FrequencyGrid? Grid)
{
    public const double UsualLightpathGbps = 100;

    public const double FlexibleSlotGhz = 12.5;

    private const double FixedSlotGhz = 50;

    /// <summary>So that a band of just 380 slots does not come out as 379.99999.</summary>
    private const int DecimalsOfSlots = 6;

    public static OpticalLayer None { get; } = new([], Grid: null);

    /// <summary>With modes, what a demand for one lightpath asks for.</summary>
    public double LightpathGbps { get; init; } = UsualLightpathGbps;

    /// <summary>Null if the network states none.</summary>
    public Equipment? Equipment { get; init; }

    /// <summary>A link with none is one fibre of its span's length.</summary>
    public ImmutableArray<SpanLine> Lines { get; init; } = [];

    internal Equipment EquipmentInUse => Equipment ?? Equipment.Usual;

    /// <summary>Null if it is the usual one, which files leave out.</summary>
    internal double? StatedLightpathGbps => LightpathGbps == UsualLightpathGbps ? null : LightpathGbps;

    /// <summary>
    /// Whether anything speaks of noise. If nothing does, only lengths limit reach, and no GSNR is given.
    /// </summary>
    internal bool KnowsNoise => Equipment is not null || !Lines.IsEmpty || Modes.Any(mode => mode.Osnr is not null);

    /// <summary>The slots that lie within the equipment's band. Null without equipment or modes.</summary>
    internal int? BandSlots => Equipment is { } equipment && !Modes.IsEmpty
        ? (int)Math.Min(Math.Round(equipment.BandGhz / SlotGhz, DecimalsOfSlots), Limits.Wavelengths)
        : null;

    /// <summary>With no grid, modes of one slot each are taken for those of a fixed grid.</summary>
    private double SlotGhz => Grid?.SlotGhz ?? (Modes.All(each => each.Slots == 1) ? FixedSlotGhz : FlexibleSlotGhz);

    /// <summary>The width of a mode's slots.</summary>
    internal double GhzOf(Mode mode) => mode.Slots * SlotGhz;

    /// <summary>What is wrong with it, or null.</summary>
    public string? Fault
    {
        get
        {
            if (Modes.FirstOrDefault(mode => mode.Fault is not null) is { } faulty)
                return $"mode '{faulty.Id}': {faulty.Fault}";

            if (Modes.CountBy(mode => mode.Id).FirstOrDefault(each => each.Value > 1) is { Value: > 1 } repeated)
                return $"mode '{repeated.Key}' stands twice";

            return Grid?.Fault is { } fault ? $"grid: {fault}" : null;
        }
    }
}
