namespace Simulator.Storage;

/// <summary>Who opened a store's journal last, and where.</summary>
/// <param name="Incarnation">See <see cref="Store.ReadIncarnation"/>.</param>
internal sealed record Opening(long Epoch, string? Incarnation);
