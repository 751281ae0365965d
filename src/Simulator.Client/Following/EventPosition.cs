namespace Simulator.Client;

/// <summary>
/// A place in a daemon's events: just after the one with this <c>seq</c>. Before the first, that is 0.
/// </summary>
/// <param name="Stream">Names the store that the <c>seq</c> belongs to.</param>
public sealed record EventPosition(string Stream, long Seq);
