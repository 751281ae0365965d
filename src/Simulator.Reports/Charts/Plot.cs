namespace Simulator.Reports;

/// <summary>Two axes on a drawing of some size. It turns values into pixels.</summary>
public sealed record Plot(Axis X, Axis Y, int Width, int Height)
{
    // The edges of the area between the axes. The usual margins leave room for the labels and the axes' titles.
    internal int Left { get; init; } = 58;

    internal int Top { get; init; } = 10;

    internal int Right { get; init; } = Width - 22;

    internal int Bottom { get; init; } = Height - 42;

    internal double PixelX(double x) => Left + X.Share(x) * (Right - Left);

    internal double PixelY(double y) => Bottom - Y.Share(y) * (Bottom - Top);
}
