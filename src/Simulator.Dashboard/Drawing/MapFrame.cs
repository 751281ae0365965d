namespace Simulator.Dashboard;

/// <summary>The room for a map, in pixels, and how many times as large as that the map is drawn.</summary>
public readonly record struct MapFrame(int Width, int Height, int Zoom = 1)
{
    /// <summary>Widths are rounded down to this, so that few layouts serve all windows.</summary>
    private const int WidthStep = 20;

    private const double HeightPerWidth = 0.68;
    private const int LeastHeight = 440;
    private const int MostHeight = 660;

    internal static MapFrame OfReport { get; } = new(900, 580);

    /// <summary>That of the whole drawing.</summary>
    internal System.Numerics.Vector2 Size => Zoom * new System.Numerics.Vector2(Width, Height);

    internal static MapFrame Fitting(int width)
    {
        var rounded = width / WidthStep * WidthStep;
        return new MapFrame(rounded, Math.Clamp((int)(HeightPerWidth * rounded), LeastHeight, MostHeight));
    }
}
