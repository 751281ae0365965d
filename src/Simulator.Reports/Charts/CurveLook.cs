namespace Simulator.Reports;

/// <summary>What tells a curve from the others. Its marker and its dashes do so in grey too.</summary>
/// <param name="Marker">A path around the current point.</param>
/// <param name="Dashes">As SVG's <c>stroke-dasharray</c>.</param>
internal sealed record CurveLook(string Colour, string Marker, string Dashes)
{
    private const string Dotted = "0.1 4";

    /// <summary>Okabe and Ito's colours, which readers with any common colour blindness can tell apart.</summary>
    private static readonly string[] Colours =
        ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#000000", "#E69F00", "#56B4E9", "#777777"];

    /// <summary>
    /// A circle, a square, a diamond, triangles that point up and down, a cross, an hourglass and a star.
    /// </summary>
    private static readonly string[] Markers =
    [
        "m-3.5,0a3.5,3.5 0 1,0 7,0a3.5,3.5 0 1,0 -7,0z",
        "m-3,-3h6v6h-6z",
        "m0,-4.5l4,4.5l-4,4.5l-4,-4.5z",
        "m0,-4.5l4,7.5h-8z",
        "m0,4.5l4,-7.5h-8z",
        "m-1,-4.5h2v3.5h3.5v2h-3.5v3.5h-2v-3.5h-3.5v-2h3.5z",
        "m-3.5,-4h7l-7,8h7z",
        "m0,-5l1.2,3.4h3.6l-2.9,2.2l1.1,3.4l-3,-2l-3,2l1.1,-3.4l-2.9,-2.2h3.6z",
    ];

    /// <summary>
    /// Their count has no factor in common with that of the markers, so a pair is long in coming again.
    /// </summary>
    private static readonly string[] DashPatterns = ["none", "7 3", "3 3", "9 3 2 3", "14 3"];

    /// <summary>Stands in a legend for all cited curves.</summary>
    public static CurveLook OfSource { get; } = new("#555555", Markers[0], Dotted);

    public static CurveLook Of(Curve curve) => new(
        Colours[curve.Colour % Colours.Length],
        Markers[curve.Colour % Markers.Length],
        curve.Style == CurveStyle.Cited ? Dotted : DashPatterns[curve.Colour % DashPatterns.Length]);
}
