namespace Simulator.Studies;

/// <summary>The names of the figures that runs give, beside the costs of a plan.</summary>
internal static class Measures
{
    public const string Seconds = "seconds", Blocking = "blocking", Bound = "bound", Gap = "gap";
    public const string Correlation = "correlation", Overlap = "overlap";
    public const string Rerouted = "rerouted", Baseline = "baseline", HoursLost = "lightpath-hours-lost";

    /// <summary>With shared backups counted by Kuri's colouring.</summary>
    public const string ColouredSpare = "coloured-spare", ColouredChannels = "coloured-channels";

    public const string WavelengthAddDrop = "wavelength-add-drop", WavelengthInOut = "wavelength-in-out";
    public const string BandAddDrop = "band-add-drop", BandInOut = "band-in-out";

    /// <summary>What the parts of a figure can be.</summary>
    public const string Node = "node", Iteration = "iteration";

    /// <summary>The best cost at an iteration.</summary>
    public const string Best = "best";

    private static readonly string[] Ports = [WavelengthAddDrop, WavelengthInOut, BandAddDrop, BandInOut];
    private static readonly string[] Costs = [.. new Cost().Figures.Select(figure => figure.Name)];

    /// <param name="rows">What a table's rows are: <see cref="Node"/>, <see cref="Iteration"/>, or anything else for whole runs.</param>
    public static string[] Of(RunKind kind, string rows = "") => (kind, rows) switch
    {
        (RunKind.Plan, Node) => Ports,
        (RunKind.Plan, Iteration) => [Best, Bound],
        (RunKind.Plan, _) => [.. Costs, Blocking, Bound, Gap, ColouredSpare, ColouredChannels, .. Ports, Correlation, Overlap, Seconds],
        (RunKind.Replay, _) => [.. Costs, Blocking, Baseline, Rerouted, HoursLost, Seconds],
        _ => [Blocking, Seconds],
    };

    /// <summary>Whether people read it as a percentage.</summary>
    public static bool IsShare(string measure) => measure is Blocking or Gap;
}
