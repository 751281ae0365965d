namespace Simulator.Studies;

/// <summary>The runs that a view shows.</summary>
/// <param name="Factors">All the experiment's, each with just the levels to show.</param>
/// <param name="Against">
/// For each factor, the level that a run's reference has in place of the run's own, or null. Empty is no reference.
/// </param>
internal sealed record RunSelection(IReadOnlyList<Factor> Factors, IReadOnlyList<Level?> Against)
{
    public static RunSelection AllOf(Experiment experiment) => new(experiment.Factors, Against: []);

    public Level[] ReferenceOf(Level[] levels) =>
        [.. levels.Select((level, factor) => Against.ElementAtOrDefault(factor) ?? level)];
}
