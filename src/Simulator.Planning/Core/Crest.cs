namespace Simulator.Planning.Core;

/// <summary>An instant at which a load may peak, as <see cref="Timeline"/> finds them, and the load then.</summary>
internal readonly record struct Crest(Instant At, int Load);
