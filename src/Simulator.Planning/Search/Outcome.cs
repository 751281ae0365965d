namespace Simulator.Planning.Search;

/// <summary>A plan, in the form that its search keeps it in, and what it scores.</summary>
internal sealed record Outcome<TPlan>(TPlan Plan, Score Score);
