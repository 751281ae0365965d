namespace Simulator.Storage;

/// <summary>How far a store has got.</summary>
/// <param name="Head">The position of the last fact. Positions count from 1, with no gap.</param>
/// <param name="Published">The broker has confirmed every event up to this <c>seq</c>, and perhaps some more.</param>
internal readonly record struct Progress(long Head, long Published);
