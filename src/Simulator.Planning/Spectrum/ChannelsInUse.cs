namespace Simulator.Planning.Spectrum;

/// <summary>The channels of one link that are held at one instant, a bit for each.</summary>
internal sealed class ChannelsInUse(int failureCount)
{
    /// <summary>Those of working ways and dedicated backups.</summary>
    private ulong[]? firm;

    /// <summary>Those of shared backups.</summary>
    private ulong[]? spare;

    /// <summary>By channel, how many shared backups hold it.</summary>
    private int[] sharers = [];

    /// <summary>
    /// By failure, those of the shared backups that it calls on. No two of these have the same channel.
    /// </summary>
    private ulong[]?[]? calledOn;

    /// <summary>Adds those that a claim cannot have.</summary>
    public void AddTo(ref WavelengthSet taken, Scenarios scenarios)
    {
        taken.AddAll(firm);
        if (scenarios.IsAll)
            taken.AddAll(spare);
        if (calledOn is null)
            return;

        foreach (var failure in scenarios.Failures)
            taken.AddAll(calledOn[failure]);
    }

    /// <summary>Holds a channel that is free in these scenarios, or with a sign of -1 lets it go again.</summary>
    public void Change(int channel, Scenarios scenarios, int sign)
    {
        if (scenarios.IsAll)
        {
            Flip(ref firm, channel);
            return;
        }

        calledOn ??= new ulong[]?[failureCount];
        foreach (var failure in scenarios.Failures)
            Flip(ref calledOn[failure], channel);

        if (channel >= sharers.Length)
            Array.Resize(ref sharers, 2 * channel + 1);
        var wasSpare = sharers[channel] > 0;
        sharers[channel] += sign;
        if (wasSpare != (sharers[channel] > 0))
            Flip(ref spare, channel);
    }

    private static void Flip(ref ulong[]? words, int channel)
    {
        var word = WavelengthSet.WordOf(channel);
        if (words is null || word >= words.Length)
            Array.Resize(ref words, word + 1);
        words[word] ^= 1UL << channel;
    }
}
