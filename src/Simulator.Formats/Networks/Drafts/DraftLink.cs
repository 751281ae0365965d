using System.Collections.Immutable;

namespace Simulator.Formats;

/// <summary>A link as another tool gives it, between the keys of two nodes.</summary>
internal sealed record DraftLink(string From, string To, int Line)
{
    public string? Id { get; init; }

    public double? Km { get; init; }

    /// <summary>Whether it forms one span with a link that runs the other way.</summary>
    public bool IsOneWay { get; init; }

    public int? Wavelengths { get; init; }

    public ImmutableArray<string> Risks { get; init; } = [];

    public ImmutableArray<int> Reserved { get; init; } = [];

    /// <summary>What it is built of, where that is known.</summary>
    public ImmutableArray<LineElement>? Elements { get; init; }

    /// <summary>The same for its reverse, once the two are joined.</summary>
    public ImmutableArray<LineElement>? ElementsBack { get; init; }

    /// <summary>Of building it, if it is only a candidate.</summary>
    public double? Cost { get; init; }
}
