using Simulator.Planning.Problems.Switches;

namespace Simulator.Planning.Literature;

/// <summary>
/// Chang's multipliers: one for each wavelength on each arc of his transformed graph (§2.2), all in one array. A wavelength's stretch of it
/// holds the links (q), then for each kind of switch the arcs into it and out of it (r, s, t), then the turns within the coarse ones (u,
/// v). They are whole numbers, so that the bound is exact and the same on every machine.
/// </summary>
internal sealed class Multipliers(Fabric fabric)
{
    /// <summary>The multiplier that is worth one port.</summary>
    public const long Port = 1 << 16;

    private const long MostCells = 30_000_000;

    /// <summary>Coarsest first, which wins ties.</summary>
    public static readonly SwitchKind[] Kinds = [SwitchKind.Fiber, SwitchKind.Waveband, SwitchKind.Wavelength];

    private readonly int stretch = 7 * fabric.Links + 2 * fabric.Turns;

    public long[] Values { get; } = Fit(fabric)
        ? new long[fabric.Wavelengths * (7 * fabric.Links + 2 * fabric.Turns)]
        : throw new PlanningException("This network has too many spans and wavelengths for Chang's methods. Use --algorithm auto.");

    /// <summary>Whether the multipliers, and the <see cref="LayerTolls"/> made of them, fit in about 250 MB.</summary>
    public static bool Fit(Fabric fabric) =>
        fabric.Wavelengths * ((fabric.Exits.Length + 12L) * fabric.Links + 7L * fabric.Turns) <= MostCells;

    public int Link(int wavelength, int link) => wavelength * stretch + link;

    /// <summary>The arc from the head of a link into a switch there.</summary>
    public int Into(int wavelength, SwitchKind kind, int link) => Link(wavelength, link) + (1 + (int)kind) * fabric.Links;

    /// <summary>The arc from a switch to the tail of a link.</summary>
    public int OutOf(int wavelength, SwitchKind kind, int link) => Link(wavelength, link) + (4 + (int)kind) * fabric.Links;

    /// <summary>
    /// The arc of a turn within a fibre or waveband switch. A wavelength switch has none: all its arcs meet in one point.
    /// </summary>
    public int Within(int wavelength, SwitchKind kind, int turn) =>
        wavelength * stretch + 7 * fabric.Links + (kind == SwitchKind.Fiber ? fabric.Turns : 0) + turn;

    /// <summary>What a wavelength pays to take a turn through a switch of one kind.</summary>
    public long Passing(int wavelength, SwitchKind kind, int turn) =>
        Values[Into(wavelength, kind, fabric.Arriving[turn])] + Values[OutOf(wavelength, kind, fabric.Leaving[turn])]
        + (kind == SwitchKind.Wavelength ? 0 : Values[Within(wavelength, kind, turn)]);
}
