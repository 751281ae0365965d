namespace Simulator.Reports;

/// <summary>One line of a heat map, with a value for each step of time.</summary>
public sealed record HeatRow(string Name, IReadOnlyList<int> Values);
