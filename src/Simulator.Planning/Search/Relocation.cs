namespace Simulator.Planning.Search;

/// <summary>A booking leaves one circuit for another.</summary>
internal sealed record Relocation(Circuit From, Circuit To);
