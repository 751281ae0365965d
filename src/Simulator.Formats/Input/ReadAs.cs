namespace Simulator.Formats;

/// <summary>What a user may say of a file that could be two things.</summary>
internal enum ReadAs
{
    /// <summary>Rows of numbers with no header are a square matrix.</summary>
    Matrix,

    /// <summary>They are a list of links.</summary>
    Edges,

    /// <summary>A graph's <c>pos</c> is longitude and latitude.</summary>
    Degrees,

    /// <summary>It is a point in a drawing.</summary>
    Drawing,

    /// <summary>A link and its reverse are two spans, even where every link has one.</summary>
    Parallel,

    /// <summary>A traffic matrix that names no unit counts lightpaths.</summary>
    Lightpaths,
    Gbps,
    Mbps,
}
