using Simulator.Planning.Problems.Switches;

namespace Simulator.Planning.Literature;

/// <summary>
/// Chang's multipliers: one for each wavelength on each arc of his transformed graph (§2.2). They are whole numbers, so
/// that the bound is exact and the same on every machine.
/// </summary>
/// <remarks>
/// All are in one array, a layer for each wavelength. A layer holds the links (q), then the arcs into each kind of
/// switch and those out of it (r, s, t), and then the turns within the two coarse kinds (u, v).
/// </remarks>
internal sealed class Multipliers
{
    /// <summary>The multiplier that is worth one port.</summary>
    public const long Port = 1 << 16;

    public const int KindCount = 3;

    /// <summary>Coarsest first, which wins ties.</summary>
    public static readonly SwitchKind[] Kinds = [SwitchKind.Fiber, SwitchKind.Waveband, SwitchKind.Wavelength];

    private const int ArcsPerLink = 1 + 2 * KindCount;
    private const int ArcsPerTurn = 2;

    // What a run of Chang's methods holds for each wavelength, in cells of 8 bytes, and the most that fit in 250 MB.
    // Each link has a further cell for each destination.
    private const long CellsPerLink = 12;
    private const long CellsPerTurn = 7;
    private const long MostCells = 30_000_000;

    private const string TooLarge =
        "This network has too many spans and wavelengths for Chang's methods. Use --algorithm auto.";

    private readonly TurnGraph graph;

    /// <exception cref="PlanningException">They would take too much memory.</exception>
    public Multipliers(SwitchProblem problem)
    {
        if (!FitInMemory(problem))
            throw new PlanningException(TooLarge);

        graph = problem.Graph;
        LayerSize = ArcsPerLink * graph.LinkCount + ArcsPerTurn * graph.TurnCount;
        Values = new long[problem.Grid.Wavelengths * LayerSize];
    }

    /// <summary>The arcs of one wavelength.</summary>
    public int LayerSize { get; }

    /// <summary>By arc.</summary>
    public long[] Values { get; }

    /// <summary>
    /// Whether there is room for a problem's multipliers, and for the <see cref="LayerCosts"/> made of them.
    /// </summary>
    public static bool FitInMemory(SwitchProblem problem)
    {
        var graph = problem.Graph;
        var cellsPerLayer = (CellsPerLink + graph.NodeCount) * graph.LinkCount + CellsPerTurn * graph.TurnCount;
        return problem.Grid.Wavelengths * cellsPerLayer <= MostCells;
    }

    /// <summary>The arc of a link itself.</summary>
    public int Along(int wavelength, int link) => wavelength * LayerSize + link;

    /// <summary>The arc from the head of a link into a switch there.</summary>
    public int Into(int wavelength, SwitchKind kind, int link) =>
        Along(wavelength, link) + (1 + (int)kind) * graph.LinkCount;

    /// <summary>The arc from a switch to the tail of a link.</summary>
    public int OutOf(int wavelength, SwitchKind kind, int link) =>
        Into(wavelength, kind, link) + KindCount * graph.LinkCount;

    /// <summary>
    /// The arc of a turn within a coarse switch. A wavelength switch has none: its arcs meet in one point.
    /// </summary>
    public int Within(int wavelength, SwitchKind kind, int turn)
    {
        var firstOfKind = ArcsPerLink * graph.LinkCount + (kind == SwitchKind.Fiber ? graph.TurnCount : 0);
        return wavelength * LayerSize + firstOfKind + turn;
    }

    /// <summary>What a wavelength pays to take a turn through a switch of one kind.</summary>
    public long Passing(int wavelength, SwitchKind kind, int turn)
    {
        var entering = Values[Into(wavelength, kind, graph.Arriving[turn])];
        var turning = kind == SwitchKind.Wavelength ? 0 : Values[Within(wavelength, kind, turn)];
        var leaving = Values[OutOf(wavelength, kind, graph.Leaving[turn])];
        return entering + turning + leaving;
    }
}
