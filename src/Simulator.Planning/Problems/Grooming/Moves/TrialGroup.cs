using System.Runtime.InteropServices;
using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Problems.Grooming;

/// <summary>
/// A band group while a search moves riders in and out of it. <see cref="BookedGroup"/> is its plain twin.
/// </summary>
/// <param name="origin">What it holds whoever leaves, if it is not the search's own.</param>
internal sealed class TrialGroup(Subpath subpath, int bandSize, FixedGroup? origin = null)
{
    /// <summary>Those that cannot move come first.</summary>
    private readonly List<RiderLoad> riders = [.. origin?.Riders ?? []];

    public Subpath Subpath => subpath;

    /// <summary>Given when it is first needed.</summary>
    public string? Id { get; set; } = origin?.Id;

    public GroupExtent Extent { get; private set; } = origin?.Extent ?? GroupExtent.Empty;

    public ReadOnlySpan<RiderLoad> Riders => CollectionsMarshal.AsSpan(riders);

    /// <summary>Whether a demand may bring it to a larger extent.</summary>
    public bool MayGrow(GroomedDemand demand, GroupExtent extent) =>
        origin is null || extent.Bands <= origin.Extent.Bands || demand.Window.Start < origin.GrowsUntil;

    public GroupExtent ExtentWith(in RiderLoad rider) => Extent.Around(NeedOf(rider, Riders));

    public void Add(in RiderLoad rider)
    {
        Extent = ExtentWith(rider);
        riders.Add(rider);
    }

    /// <summary>A demand rides a group once at most, since its backup shares no link with its working route.</summary>
    public void Remove(int demand)
    {
        var leaving = 0;
        while (riders[leaving].Demand != demand)
            leaving++;
        riders.RemoveAt(leaving);

        // The extent is what it would be had the others come one by one.
        var left = Riders;
        Extent = origin?.Extent ?? GroupExtent.Empty;
        for (var place = origin?.Riders.Length ?? 0; place < left.Length; place++)
            Extent = Extent.Around(NeedOf(left[place], left[..place]));
    }

    /// <summary>
    /// The most that some others need during a rider's run, under the worst failure in which it is in use.
    /// </summary>
    private static int PeakBeside(in RiderLoad rider, ReadOnlySpan<RiderLoad> others)
    {
        var peak = 0;
        var hasTriedStart = false;
        foreach (ref readonly var other in others)
        {
            // A load can peak only where the run starts, or another rider does.
            var crest = Math.Max(other.Crests.First, rider.Crests.First);
            var overlaps = crest < Math.Min(other.Crests.End, rider.Crests.End);
            var isStart = crest == rider.Crests.First;
            if (!overlaps || (isStart && hasTriedStart))
                continue;
            hasTriedStart |= isStart;
            peak = Math.Max(peak, LoadAt(crest, rider.Scenarios, others));
        }
        return peak;
    }

    private static int LoadAt(int crest, Scenarios counted, ReadOnlySpan<RiderLoad> riders)
    {
        var always = 0;
        var shared = 0;
        foreach (ref readonly var rider in riders)
        {
            if (!rider.Crests.Contains(crest))
                continue;
            if (rider.Scenarios.IsAll)
            {
                always += rider.Width;
                continue;
            }
            foreach (var failure in rider.Scenarios.Failures)
            {
                if (counted.Includes(failure))
                    shared = Math.Max(shared, SharedLoadAt(crest, failure, riders));
            }
        }
        return always + shared;
    }

    private static int SharedLoadAt(int crest, int failure, ReadOnlySpan<RiderLoad> riders)
    {
        var load = 0;
        foreach (ref readonly var rider in riders)
        {
            if (!rider.Scenarios.IsAll && rider.IsInUse(crest, failure))
                load += rider.Width;
        }
        return load;
    }

    /// <summary>The bands that a rider needs over its run, together with some others.</summary>
    private GroupExtent NeedOf(in RiderLoad rider, ReadOnlySpan<RiderLoad> others) =>
        GroupExtent.Of(rider.Crests, BandGroup.BandsFor(PeakBeside(rider, others) + rider.Width, bandSize));
}
