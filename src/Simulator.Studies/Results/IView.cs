namespace Simulator.Studies;

/// <summary>A way to show the runs of an experiment.</summary>
internal interface IView
{
    /// <summary>Null if no run has anything for it.</summary>
    ResultTable? Show(ExperimentOutcomes outcomes);
}

/// <param name="Name">Goes into the names of files.</param>
internal sealed record Heading(string Name, string Title, string Text);

/// <summary>A table for people, the same in full as CSV, and plots.</summary>
internal sealed record ResultTable(
    Heading Heading, string[] Headers, IReadOnlyList<string[]> Rows, Action<Stream> WriteCsv, IReadOnlyList<Chart> Charts);

/// <summary>The runs that a view shows.</summary>
/// <param name="Factors">All the experiment's, each with just the levels to show.</param>
/// <param name="Against">
/// For each factor, the level that a run's reference has in place of the run's own, or null. Empty is no reference.
/// </param>
internal sealed record Selection(IReadOnlyList<Factor> Factors, IReadOnlyList<Level?> Against)
{
    public Level[] ReferenceOf(Level[] levels) => [.. levels.Select((level, factor) => Against.ElementAtOrDefault(factor) ?? level)];
}
