using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Costs;

/// <summary>The sum of every link's peaks, working and spare.</summary>
internal record ChannelCosts(PlanningOptions Options, Floors Floors) : CostModel(Options, Floors)
{
    public override Objective Measure => Objective.Channels;

    public override double ValueOf(Occupancy occupancy)
    {
        var channels = 0;
        foreach (var link in occupancy.Network.Links)
            channels += Channels(occupancy, link);
        return channels;
    }

    public override double LeastAddedBy(Occupancy occupancy, in Claim claim, double ofInterest)
    {
        var added = 0;
        foreach (var link in claim.Fibres)
        {
            var (load, paid) = UseOf(occupancy, claim, link);
            added += Math.Max(0, load + claim.WidthOn(link) - paid);
            if (added > ofInterest)
                break;
        }

        return added;
    }
}
