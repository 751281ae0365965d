namespace Simulator.Client;

/// <summary>What some commands caused.</summary>
/// <param name="Repeats">How many of them were seen before, and so did nothing.</param>
internal sealed record Answers(IReadOnlyList<Event> Events, int Repeats);
