using Simulator.Dashboard.Reports;

namespace Simulator.Dashboard;

/// <summary>What was lit, to be written as one page.</summary>
public sealed class UsageReport
{
    internal UsageReport(UsageQuery query, UsageTable table)
    {
        Query = query;
        Table = table;
    }

    internal UsageQuery Query { get; }

    internal UsageTable Table { get; }

    /// <summary>What the reader must know of the figures.</summary>
    internal IReadOnlyList<string> Notes { get; init; } = [];

    internal void Write(Stream stream) => Markup.Write<UsageReportPage>(stream, nameof(UsageReportPage.Report), this);
}
