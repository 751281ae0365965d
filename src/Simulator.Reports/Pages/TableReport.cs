namespace Simulator.Reports;

/// <summary>A report that is made of tables and their plots, in sections.</summary>
public sealed record TableReport(string Title, IReadOnlyList<string> Paragraphs, IReadOnlyList<ReportSection> Sections)
{
    internal ReportWarning? Warning { get; init; }

    internal void Write(Stream stream) => Markup.Write<TableReportPage>(stream, nameof(TableReportPage.Report), this);
}

/// <summary>What a reader must know before the figures: a sentence, and a list.</summary>
internal sealed record ReportWarning(string Text, IReadOnlyList<string> Items);

public sealed record ReportSection(string Title, string Text, string Note, IReadOnlyList<ReportTable> Tables);

/// <param name="Rows">The first cell of each names it, and the others are figures.</param>
public sealed record ReportTable(
    string Title,
    string Text,
    IReadOnlyList<string> Headers,
    IReadOnlyList<string[]> Rows,
    IReadOnlyList<ReportImage> Images);

public sealed record ReportImage(string Description, byte[] Svg)
{
    internal string DataUrl => $"data:image/svg+xml;base64,{Convert.ToBase64String(Svg)}";
}
