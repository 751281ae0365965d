using Simulator.Planning.Costs;
using Simulator.Planning.Search;
using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Live;

/// <summary>
/// The part of <see cref="Admission"/> that gives a demand's carriers their slots by <see cref="CarrierPlacement"/>.
/// </summary>
internal sealed class SlotAdmission(Surroundings around, Demand demand)
{
    /// <summary>What is free for a claim that is in use whatever fails.</summary>
    private SlotMap? alwaysFree;

    /// <summary>Where the highest slot is the cost, the lowest that are free stay the best.</summary>
    public static bool Applies(Surroundings around, Demand demand) =>
        demand.Gbps is not null
        && demand.Wavelengths.IsEmpty
        && demand.FailedChannels.IsEmpty
        && around.Options.Objective != Objective.Wavelengths
        && CarrierPlacement.Suits(around.Network);

    /// <summary>The option and the slots that leave most room for others. Null if no option has room.</summary>
    public Circuit? LeastHarmful(ImmutableArray<RouteOption> options)
    {
        if (options.IsEmpty)
            return null;

        var placement = new CarrierPlacement(MapFor(options[0].WorkingClaim(demand)), around.Routes);
        return placement.Choose(demand, CarrierPlacement.InOrder(options), BackupOn);
    }

    /// <summary>A circuit that has room, on the least harmful slots of its own routes.</summary>
    public Circuit OnLeastHarmfulSlots(Circuit circuit)
    {
        var option = RouteOption.Of(circuit);
        var working = Place(option.WorkingClaim(demand))!.Way;
        return new Circuit(demand, working, option.Backup is null ? null : BackupOn(option)!.Way);
    }

    private PlacedWay? BackupOn(RouteOption option) => Place(option.BackupClaim(around.Network, demand));

    private PlacedWay? Place(in Claim claim) => new CarrierPlacement(MapFor(claim)).Place(claim);

    private SlotMap MapFor(in Claim claim)
    {
        if (!claim.Scenarios.IsAll)
            return new SlotMap(around.Fixed, claim);
        alwaysFree ??= new SlotMap(around.Fixed, claim);
        return alwaysFree;
    }
}
