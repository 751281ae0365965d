using Simulator.Planning.Costs;

namespace Simulator.Planning.Problems.Grooming;

/// <summary>Some bands over a run of crests.</summary>
internal readonly record struct GroupExtent(int First, int End, int Bands)
{
    /// <summary>That of a group with no riders.</summary>
    public static GroupExtent Empty => default;

    public bool IsEmpty => Bands == 0;

    public IndexRange Crests => new(First, End - First);

    public static GroupExtent Of(IndexRange crests, int bands) => new(crests.First, crests.End, bands);

    /// <summary>The least extent that holds this one and another.</summary>
    public GroupExtent Around(GroupExtent other) =>
        IsEmpty ? other : new(Math.Min(First, other.First), Math.Max(End, other.End), Math.Max(Bands, other.Bands));
}
