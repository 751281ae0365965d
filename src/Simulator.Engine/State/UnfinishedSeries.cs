namespace Simulator.Engine;

/// <summary>A series whose later occurrences are still to be answered.</summary>
/// <param name="Command">Its <c>demand.submit</c>.</param>
/// <param name="Starts">Of all its occurrences, in order.</param>
internal sealed record UnfinishedSeries(Command Command, ImmutableArray<Instant> Starts, SeriesProgress Progress)
{
    public Sender? Sender { get; init; }
}

/// <param name="Answered">How many occurrences have had their answer.</param>
/// <param name="Shortages">How many of them found no room.</param>
/// <param name="MadeRoom">Whether moving others aside for them may have made room, which has not been used yet.</param>
internal sealed record SeriesProgress(int Answered = 0, int Shortages = 0, bool MadeRoom = false);
