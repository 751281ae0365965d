namespace Simulator.Planning.Problems.Grooming;

/// <summary>A piece of a route that groups may follow.</summary>
/// <param name="Rows">What a band on it loads: with bands first what its ends add and drop, and then its links.</param>
internal sealed record Subpath(int Index, int Hops, int[] Rows);
