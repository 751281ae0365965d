namespace Simulator.Planning.Paths;

/// <summary>A demand's options, shortest working route first, or why it has none.</summary>
internal readonly record struct Candidates(ImmutableArray<RouteOption> Options, Refusal? Refusal = null);
