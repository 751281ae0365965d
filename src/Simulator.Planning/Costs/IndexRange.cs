namespace Simulator.Planning.Costs;

/// <summary>Neighbouring crests, or neighbouring cells of loads.</summary>
internal readonly record struct IndexRange(int First, int Length)
{
    public int End => First + Length;

    public bool Contains(int place) => First <= place && place < End;
}
