namespace Simulator.Planning.Search;

/// <summary>A circuit for a demand, and the moves that make room for it.</summary>
internal sealed record Placement(Circuit Circuit, IReadOnlyList<Relocation> Moves)
{
    /// <summary>For a circuit that has room with nothing moved.</summary>
    public Placement(Circuit circuit)
        : this(circuit, [])
    {
    }
}
