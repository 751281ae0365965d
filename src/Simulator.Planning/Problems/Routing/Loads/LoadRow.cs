using Simulator.Planning.Costs;

namespace Simulator.Planning.Problems.Routing;

/// <summary>A link's cells in order of time, for one kind of load under one failure.</summary>
/// <param name="Start">The cell of its first crest.</param>
/// <param name="RunOffset">Which of a demand's runs applies to it.</param>
/// <param name="Peak">The peak that its cells count towards.</param>
/// <param name="Width">What an option puts on it, with modes. Otherwise <see cref="AsDemand"/>.</param>
internal readonly record struct LoadRow(int Start, int RunOffset, int Peak, int Capacity, int Width)
{
    /// <summary>
    /// The width of a row that takes its demand's, so that demands of any size can share their candidates.
    /// </summary>
    public const int AsDemand = 0;

    /// <summary>The peak of a row that is there only for its limit.</summary>
    public const int Unpriced = -1;

    /// <summary>The capacity of a row that has no limit to keep.</summary>
    public const int Unlimited = int.MaxValue;

    public bool IsPriced => Peak != Unpriced;

    public bool IsLimited => Capacity != Unlimited;
}

/// <summary>Some cells that must each keep within a capacity.</summary>
internal readonly record struct CellLimit(IndexRange Cells, int Capacity);
