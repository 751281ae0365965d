using System.Collections.Immutable;

namespace Simulator.Formats;

/// <summary>A node as another tool gives it.</summary>
/// <param name="Key">What the file's links call it.</param>
/// <param name="Name">What people call it, which need not be there or be unique.</param>
internal sealed record DraftNode(string Key, string? Name, int Line)
{
    /// <summary>Longitude and latitude, or a place in a drawing.</summary>
    public (double X, double Y)? Place { get; init; }

    public SwitchKind Switch { get; init; }

    public IReadOnlyDictionary<string, SwitchKind>? Ends { get; init; }

    public static (double X, double Y)? At(Element? x, Element? y) =>
        (x?.TryNumber(), y?.TryNumber()) is ({ } east, { } north) ? (east, north) : null;
}

/// <summary>A link as another tool gives it, between the keys of two nodes.</summary>
internal sealed record DraftLink(string From, string To, int Line)
{
    public string? Id { get; init; }

    public double? Km { get; init; }

    /// <summary>Whether it forms one span with a link that runs the other way.</summary>
    public bool IsOneWay { get; init; }

    public int? Wavelengths { get; init; }

    public ImmutableArray<string> Risks { get; init; } = [];
}
