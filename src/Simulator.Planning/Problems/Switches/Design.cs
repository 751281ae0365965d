namespace Simulator.Planning.Problems.Switches;

/// <summary>Switches, and lightpaths that they can carry. A request is carried whole, or not at all.</summary>
internal sealed class Design(Fabric fabric, int[] widths, Piece[] pieces)
{
    /// <summary>By end: see <see cref="Fabric"/>.</summary>
    public int[] Widths => widths;

    public Piece[] Pieces => pieces;

    public long Ports { get; } = fabric.Ports(widths);

    public long Lightpaths { get; } = pieces.Sum(piece => (long)piece.Wavelengths.Length);

    public Request[] Carried => [.. pieces.Select(piece => piece.Request).Distinct().OrderBy(request => request.Index)];

    /// <summary>Leaves out the requests that these pieces carry only in part.</summary>
    public static Design OfWhole(Fabric fabric, int[] widths, IEnumerable<Piece> pieces) => new(fabric, widths,
    [
        .. pieces.GroupBy(piece => piece.Request)
            .Where(request => request.Sum(piece => piece.Wavelengths.Length) == request.Key.Lightpaths)
            .SelectMany(request => request),
    ]);

    /// <summary>The one that carries more, or else the cheaper, or else this.</summary>
    public Design OrBetter(Design? other) =>
        other is not null && (other.Lightpaths > Lightpaths || (other.Lightpaths == Lightpaths && other.Ports < Ports)) ? other : this;

    /// <summary>The same design, with a piece for each lightpath.</summary>
    public Design Shattered() => new(
        fabric, widths, [.. pieces.SelectMany(piece => piece.Wavelengths, (piece, each) => piece with { Wavelengths = [each] })]);
}
