namespace Simulator.Planning.Algorithms;

/// <summary>What does not go with a network that has modes.</summary>
internal static class ModeConflicts
{
    /// <summary>The others know only whole wavelengths.</summary>
    private static readonly string[] Algorithms = ["auto", "exact", "shortest", "first-fit"];

    /// <summary>Why a network's modes cannot be planned with under the options, or null.</summary>
    public static string? Of(Network network, PlanningOptions options)
    {
        if (!network.HasModes)
            return null;

        if (options.Objective is Objective.Ports or Objective.Switches)
        {
            return $"--objective {options.Objective.Name()} does not go with modes: "
                + "ask for channels, congestion, wavelengths or blocked.";
        }

        if (options.Conversion == Conversion.Full)
        {
            return "--conversion full does not go with modes: "
                + "a carrier changes its slots only at a node that regenerates.";
        }

        if ((options.BandSize ?? network.BandSize) is not null)
        {
            var given = options.BandSize is null ? "The network's bandSize" : "--band-size";
            return $"{given} does not go with modes: a band holds whole wavelengths.";
        }

        if (network.Nodes.FirstOrDefault(node => node.Coarsest != SwitchKind.Wavelength) is { } coarse)
            return $"Node '{coarse.Id}' has a {coarse.Coarsest.Name()} switch, which does not go with modes.";

        return network.HasUnlimitedFibre ? null : TooWide(network);
    }

    public static string? WithAlgorithm(PlanningOptions options) => Algorithms.Contains(options.Algorithm)
        ? null
        : $"The algorithm '{options.Algorithm}' cannot serve modes. "
            + $"With them, --algorithm may be {Names.List(Algorithms, "or")}.";

    private static string? TooWide(Network network)
    {
        var slots = Math.Max(network.WidestCapacity, network.Wavelengths ?? 0);
        return slots > 0 && network.Modes.FirstOrDefault(mode => mode.Slots > slots) is { } wide
            ? $"The mode '{wide.Id}' takes {wide.Slots} slots, and no fibre has more than {slots}."
            : null;
    }
}
