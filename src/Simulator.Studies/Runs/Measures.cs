namespace Simulator.Studies;

/// <summary>The names of the figures that runs give, beside the costs of a plan.</summary>
internal static class Measures
{
    public const string Seconds = "seconds";
    public const string Blocking = "blocking";
    public const string Bound = "bound";
    public const string Gap = "gap";
    public const string Correlation = "correlation";
    public const string Overlap = "overlap";
    public const string Rerouted = "rerouted";
    public const string Baseline = "baseline";
    public const string HoursLost = "lightpath-hours-lost";
    public const string MeanStretch = "mean-stretch";
    public const string WorstStretch = "worst-stretch";

    // With shared backups counted by Kuri's colouring.
    public const string ColouredSpare = "coloured-spare";
    public const string ColouredChannels = "coloured-channels";
    public const string ColouredSparePerWorking = "coloured-spare-per-working";

    /// <summary>
    /// The objective by Kuri's count in a run whose settings ask for that, and otherwise its true value.
    /// </summary>
    public const string Counted = "counted";

    public const string SparePerWorking = "spare-per-working";

    // Ports, of one node or of all, by the same count as Counted.
    public const string WavelengthAddDrop = "wavelength-add-drop";
    public const string WavelengthInOut = "wavelength-in-out";
    public const string BandAddDrop = "band-add-drop";
    public const string BandInOut = "band-in-out";

    // What the part of a figure can be.
    public const string Node = "node";
    public const string Iteration = "iteration";

    /// <summary>The best cost at an iteration.</summary>
    public const string Best = "best";

    // Of a whole search: its progress reports, and the first of them that had the best cost.
    public const string Iterations = "iterations";
    public const string BestIteration = "best-iteration";

    private static readonly string[] Searches = [Iterations, BestIteration];
    private static readonly string[] Ports = [WavelengthAddDrop, WavelengthInOut, BandAddDrop, BandInOut];
    private static readonly string[] KurisCounts = [ColouredSpare, ColouredChannels, ColouredSparePerWorking, Counted];
    private static readonly string[] Stretches = [MeanStretch, WorstStretch];
    private static readonly string[] Costs = [.. new Cost().Figures.Select(figure => figure.Name)];

    /// <param name="rows"><see cref="Node"/>, <see cref="Iteration"/>, or anything else for whole runs.</param>
    public static string[] Of(RunKind kind, string rows = "") => (kind, rows) switch
    {
        (RunKind.Plan, Node) => Ports,
        (RunKind.Plan, Iteration) => [Best, Bound],
        (RunKind.Plan, _) =>
        [
            .. Costs, Blocking, .. Stretches, Bound, Gap, SparePerWorking, .. KurisCounts, .. Ports,
            Correlation, Overlap, .. Searches, Seconds,
        ],
        (RunKind.Replay, _) => [.. Costs, Blocking, .. Stretches, Baseline, Rerouted, HoursLost, Seconds],
        _ => [Blocking, Seconds],
    };

    /// <summary>Whether a run has it only if its search is followed.</summary>
    public static bool IsOfSearch(string measure) => Searches.Contains(measure);

    /// <summary>Whether people read it as a percentage.</summary>
    public static bool IsShare(string measure) => measure is Blocking or Gap;
}
