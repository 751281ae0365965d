namespace Simulator.Planning.Search;

/// <summary>A booking leaves one circuit for another.</summary>
internal sealed record Move(Circuit From, Circuit To);

/// <summary>A circuit for a demand, and the moves that make room for it.</summary>
internal sealed record Placement(Circuit Circuit, IReadOnlyList<Move> Moves);
