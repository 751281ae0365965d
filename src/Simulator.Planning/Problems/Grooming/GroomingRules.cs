namespace Simulator.Planning.Problems.Grooming;

/// <summary>What the objective <c>ports</c> and band groups go with.</summary>
internal static class GroomingRules
{
    /// <summary>Why a network's ports cannot be priced under the options, or null.</summary>
    public static string? Conflict(Network network, PlanningOptions options)
    {
        foreach (var (flag, cost) in new[] { ("--wavelength-cost", options.WavelengthCost), ("--band-cost", options.BandCost) })
        {
            if (cost is { IsSensible: false })
                return $"{flag} must be {SwitchCost.Wanted}.";
            if (cost is not null && options.Objective != Objective.Ports)
                return $"{flag} prices switches by their ports, and needs --objective ports.";
        }
        if (!options.Grooms(network))
            return options.BandCost is null ? null : "--band-cost needs bands: give --band-size, or the network a bandSize.";
        return options.Conversion == Conversion.Full
            ? null
            : "Band groups need --conversion full: a lightpath takes another wavelength where it changes groups.";
    }

    public static Refusal? Refuse(Network network, Demand demand, PlanningOptions options) => demand.Duplex && options.Grooms(network)
        ? new Refusal(Reason.Invalid, $"Demand '{demand.Id}' is duplex, and band groups carry light one way. Ask for each direction.")
        : null;
}
