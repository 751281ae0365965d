namespace Simulator.Cli;

/// <param name="Title">Only a report shows it.</param>
internal sealed record SummaryTable(string Title, string[] Headers, string[][] Rows)
{
    /// <summary>Only for a list that may be cut short: how many rows it would have.</summary>
    public long? Total { get; init; }

    public SummaryTable ForTerminal()
    {
        if (Total is not > Summary.MostRows)
            return this;
        string[] headers = [$"{Headers[0]} (first {Summary.MostRows})", .. Headers[1..]];
        return this with { Headers = headers, Rows = [.. Rows.Take(Summary.MostRows)] };
    }
}
