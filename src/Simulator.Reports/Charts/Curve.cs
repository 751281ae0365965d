namespace Simulator.Reports;

public enum CurveStyle
{
    /// <summary>Points, joined where the x axis is a scale, with a bar for each interval.</summary>
    Measured,

    /// <summary>Figures from elsewhere: hollow and dotted.</summary>
    Cited,

    /// <summary>The corners of a polygon, in order.</summary>
    Outline,
}

/// <summary>A value, with the ends of its interval.</summary>
public readonly record struct CurvePoint(double X, double Y, double Low, double High)
{
    internal bool HasInterval => Low < High;

    internal static CurvePoint Exactly(double x, double y) => new(x, y, y, y);
}

/// <param name="Colour">Its place in the palette, which also gives it a marker and a line of its own.</param>
public sealed record Curve(string Name, int Colour, IReadOnlyList<CurvePoint> Points, CurveStyle Style = default);
