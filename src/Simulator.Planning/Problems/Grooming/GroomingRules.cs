namespace Simulator.Planning.Problems.Grooming;

/// <summary>What the objective <c>ports</c> and band groups go with.</summary>
internal static class GroomingRules
{
    /// <summary>Why a network's ports cannot be priced under the options, or null.</summary>
    public static string? Conflict(Network network, PlanningOptions options) =>
        PriceConflict("--wavelength-cost", options.WavelengthCost, options)
        ?? PriceConflict("--band-cost", options.BandCost, options)
        ?? BandConflict(network, options);

    public static Refusal? Refuse(Network network, Demand demand, PlanningOptions options)
    {
        if (!options.Grooms(network))
            return null;
        if (!demand.Wavelengths.IsEmpty)
            return Invalid("states wavelengths, and with bands its group decides those.");

        if (demand.Duplex)
            return Invalid("is duplex, and band groups carry light one way. Ask for each direction.");

        return null;

        Refusal Invalid(string fault) => Refusal.Invalid($"Demand '{demand.Id}' {fault}");
    }

    private static string? PriceConflict(string flag, SwitchCost? price, PlanningOptions options)
    {
        if (price is { IsSensible: false })
            return $"{flag} must be {SwitchCost.Wanted}.";
        if (price is not null && options.Objective != Objective.Ports)
            return $"{flag} prices switches by their ports, and needs --objective ports.";
        return null;
    }

    private static string? BandConflict(Network network, PlanningOptions options)
    {
        var hasBands = options.Grooms(network);
        if (!hasBands && options.BandCost is not null)
            return "--band-cost needs bands: give --band-size, or the network a bandSize.";
        if (hasBands && options.Conversion != Conversion.Full)
            return "Band groups need --conversion full: a lightpath takes another wavelength where it changes groups.";
        return null;
    }
}
