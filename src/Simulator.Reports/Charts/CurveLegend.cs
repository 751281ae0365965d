namespace Simulator.Reports;

/// <summary>A sample of a curve with its name, and the place of its top left corner.</summary>
internal sealed record LegendEntry(string Name, CurveLook Look, CurveStyle Style, int Left = 0, int Top = 0);

/// <summary>The entries of a legend. A cited curve looks like its measured one, so one entry serves for all of them.</summary>
internal sealed class CurveLegend
{
    public const int RowHeight = 18;

    /// <summary>From the left of an entry to its text. The curve's sample lies in between.</summary>
    public const int Indent = 42;

    private readonly List<LegendEntry> entries;
    private readonly int fontSize;

    public CurveLegend(IReadOnlyList<Curve> curves, string source, int fontSize)
    {
        this.fontSize = fontSize;
        var named = curves.Where(curve => curve.Style != CurveStyle.Cited || !IsMeasured(curve.Colour));
        entries = [.. named.Select(curve => new LegendEntry(curve.Name, CurveLook.Of(curve), curve.Style))];
        if (curves.Any(curve => curve.Style == CurveStyle.Cited))
            entries.Add(new LegendEntry($"Hollow: {source}", CurveLook.OfSource, CurveStyle.Cited));

        bool IsMeasured(int colour) => curves.Any(curve => curve.Colour == colour && curve.Style != CurveStyle.Cited);
    }

    /// <summary>That of its widest entry.</summary>
    public int Width => entries.Select(WidthOf).DefaultIfEmpty().Max();

    /// <summary>One entry under another.</summary>
    public List<LegendEntry> Stacked(int left, int top) =>
        [.. entries.Select((entry, row) => entry with { Left = left, Top = top + row * RowHeight })];

    /// <summary>Side by side, in as many rows as it takes.</summary>
    public List<LegendEntry> Flowed(int left, int right, int top, int gap)
    {
        var placed = new List<LegendEntry>();
        var next = left;
        foreach (var entry in entries)
        {
            if (next > left && next + WidthOf(entry) > right)
            {
                next = left;
                top += RowHeight;
            }

            placed.Add(entry with { Left = next, Top = top });
            next += WidthOf(entry) + gap;
        }
        return placed;
    }

    private int WidthOf(LegendEntry entry) => Indent + (int)TextWidth.Of(entry.Name, fontSize);
}
