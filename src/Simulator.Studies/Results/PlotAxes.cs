namespace Simulator.Studies;

/// <summary>
/// What a study file says of a plot's axes. A title that is null follows from the rows, or the measures.
/// </summary>
internal sealed record PlotAxes(string? XTitle = null, string? YTitle = null)
{
    public bool HasLogarithmicX { get; init; }

    public bool HasLogarithmicY { get; init; }
}
