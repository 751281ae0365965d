using System.Collections.Immutable;

namespace Simulator.Model;

/// <summary>A part of a route between regenerators, on which some carriers of one mode keep their slots.</summary>
/// <param name="Count">How many carriers it has.</param>
public sealed record Segment(Route Route, Mode Mode, int Count)
{
    /// <summary>The first slot of each carrier, in rising order. None until they are placed.</summary>
    public ImmutableArray<int> Carriers { get; init; } = [];

    /// <summary>The slots that it takes on each link.</summary>
    internal int Width => Count * Mode.Slots;

    /// <summary>The slots that it takes, summed over its links.</summary>
    internal long SlotHops => (long)Width * Route.Hops;

    /// <summary>The highest slot held, plus one. It is 0 until the carriers are placed.</summary>
    internal int Ceiling => Carriers is [.., var highest] ? highest + Mode.Slots : 0;

    public bool Equals(Segment? other) =>
        other is not null
        && Route == other.Route
        && Mode == other.Mode
        && Count == other.Count
        && Carriers.AsSpan().SequenceEqual(other.Carriers.AsSpan());

    public override int GetHashCode() => Route.GetHashCode();

    /// <summary>Every slot of every carrier.</summary>
    internal ImmutableArray<int> Slots()
    {
        var slots = ImmutableArray.CreateBuilder<int>(Carriers.Length * Mode.Slots);
        foreach (var first in Carriers)
        {
            for (var slot = first; slot < first + Mode.Slots; slot++)
                slots.Add(slot);
        }

        return slots.MoveToImmutable();
    }

    internal Segment Unplaced() => Carriers.IsEmpty ? this : this with { Carriers = [] };

    /// <summary>
    /// The segment on just these slots, which are in rising order. Null if they do not make up its carriers.
    /// </summary>
    internal Segment? On(ImmutableArray<int> slots)
    {
        var placed = this with { Carriers = [.. slots.Chunk(Mode.Slots).Select(carrier => carrier[0])] };
        return slots.Length == Width && placed.Slots().SequenceEqual(slots) ? placed : null;
    }
}
