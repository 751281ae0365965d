namespace Simulator.Engine;

/// <summary>
/// A batch is held in memory and stored as one, and each of its commands may stand for a whole series.
/// </summary>
internal static class BatchSize
{
    public static string TooManyEvents { get; } =
        $"A batch causes at most {Words.Count(Limits.BatchEvents, "event")}. Split it.";

    private static string TooManyTags { get; } =
        $"The batch's echoed tags would come to more than {SeriesSize.MostEchoed}.";

    private static string TooManyDemands { get; } =
        $"A batch books, changes and cancels at most {Words.Count(Limits.BatchDemands, "demand")}, "
        + "counting each occurrence of a series. Split it.";

    /// <summary>Why a batch asks for too much, or null. Nothing is booked to find that out.</summary>
    /// <param name="customer">To whom another's series must seem no larger than a demand that does not exist.</param>
    public static Refusal? Fault(CommandBatch batch, EngineState state, string? customer)
    {
        var submitted = new Dictionary<string, int>();
        var demands = 0;
        var echoedBytes = 0L;
        var lightpathsInSeries = 0L;
        foreach (var (place, command) in batch.Commands.Index())
        {
            var (count, lightpaths, tags) = command switch
            {
                SubmitDemand submit =>
                    (OccurrencesOf(submit, state.Now), SizeOf(submit.Gbps, submit.Lightpaths), submit.Tags),
                ChangeDemand change => (Unfinished(change.Id), SizeOf(change.Gbps, change.Lightpaths), change.Tags),
                CancelDemand cancel => (Unfinished(cancel.Id), 1, null),
                _ => (0, 0, null),
            };

            if (command is SubmitDemand { Id: var id })
            {
                // The batch will be refused at this one, and finding its fault may have taken long.
                if (count == 0)
                    return null;
                submitted[id] = count;
            }

            demands += count;
            echoedBytes += SeriesSize.EchoedBytes(tags, count);
            lightpathsInSeries += count > 1 ? (long)count * lightpaths : 0;

            if (demands > Limits.BatchDemands)
                return Refusal.Invalid(CommandBatch.About(place, TooManyDemands));
            if (echoedBytes > Limits.EchoedBytes)
                return Refusal.Invalid(CommandBatch.About(place, TooManyTags));
            if (SeriesSize.LightpathFault(lightpathsInSeries) is { } tooLarge)
                return tooLarge with { Message = CommandBatch.About(place, tooLarge.Message) };
        }
        return null;

        int Unfinished(string id) => Math.Max(submitted.GetValueOrDefault(id, 1), Occurrences(id));

        int Occurrences(string id) => state.DemandIds.Contains(id, customer) ? state.Series.CountOf(id) : 0;

        int SizeOf(double? gbps, int? lightpaths) => SeriesSize.LightpathsAsked(state.Network, gbps, lightpaths);
    }

    /// <summary>A series that is at fault has none, and is rejected in its turn.</summary>
    private static int OccurrencesOf(SubmitDemand submit, Instant now)
    {
        if (submit.Repeat is not { } repeat)
            return 1;
        if ((Timing.Malformed(submit, now) ?? Timing.Past(submit, now)) is not null)
            return 0;
        return Recurrence.Starts(repeat, Timing.EarliestStart(submit, now)).Starts.Count;
    }
}
