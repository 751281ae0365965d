namespace Simulator.Reports;

/// <summary>A sample of a curve with its name, and the place of its top left corner.</summary>
/// <param name="Lines">The name, in as many as it takes.</param>
/// <param name="Look">Null for a remark, which has no sample.</param>
internal sealed record LegendEntry(string[] Lines, CurveLook? Look, CurveStyle Style, int Left = 0, int Top = 0)
{
    public int Bottom => Top + Lines.Length * CurveLegend.RowHeight;
}

/// <summary>
/// The entries of a legend. A cited curve looks like its measured one, so one entry serves for all such.
/// </summary>
internal sealed class CurveLegend
{
    public const int RowHeight = 18;

    /// <summary>From the left of an entry to its text. The curve's sample lies in between.</summary>
    public const int Indent = 42;

    private readonly List<LegendEntry> entries = [];
    private readonly int fontSize;

    /// <param name="leftOut">The points that a logarithmic scale cannot show.</param>
    /// <param name="room">The width beyond which a name is wrapped.</param>
    public CurveLegend(IReadOnlyList<Curve> curves, string source, int leftOut, int fontSize, int room)
    {
        this.fontSize = fontSize;
        foreach (var curve in curves.Where(curve => curve.Style != CurveStyle.Cited || !IsMeasured(curve.Colour)))
            Add(curve.Name, CurveLook.Of(curve), curve.Style);
        if (curves.Any(curve => curve.Style == CurveStyle.Cited))
            Add($"Hollow: {source}", CurveLook.OfSource, CurveStyle.Cited);
        if (leftOut > 0)
            Add($"Not shown: {Words.Count(leftOut, "point")} at 0 or below", look: null, CurveStyle.Measured);

        bool IsMeasured(int colour) => curves.Any(curve => curve.Colour == colour && curve.Style != CurveStyle.Cited);

        void Add(string name, CurveLook? look, CurveStyle style) =>
            entries.Add(new LegendEntry([.. TextWidth.Wrap(name, fontSize, room - Indent)], look, style));
    }

    /// <summary>That of its widest entry.</summary>
    public int Width => entries.Select(WidthOf).DefaultIfEmpty().Max();

    /// <summary>One entry under another.</summary>
    public List<LegendEntry> Stacked(int left, int top) => Flowed(left, right: left, top, gap: 0);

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
                top = placed.Max(above => above.Bottom);
            }

            placed.Add(entry with { Left = next, Top = top });
            next += WidthOf(entry) + gap;
        }

        return placed;
    }

    private int WidthOf(LegendEntry entry) => Indent + (int)entry.Lines.Max(line => TextWidth.Of(line, fontSize));
}
