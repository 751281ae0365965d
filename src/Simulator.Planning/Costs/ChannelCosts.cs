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
}
