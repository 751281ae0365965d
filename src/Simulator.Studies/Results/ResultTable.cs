using Simulator.Reports;

namespace Simulator.Studies;

/// <summary>What a view makes of the runs: a table for people, the same in full as CSV, and plots.</summary>
internal sealed record ResultTable(
    ViewHeading Heading,
    string[] Headers,
    IReadOnlyList<string[]> Rows,
    Action<Stream> WriteCsv,
    IReadOnlyList<CurveChart> Charts);
