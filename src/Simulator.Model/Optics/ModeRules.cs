namespace Simulator.Model;

/// <summary>What a demand's rate, mode and stated slots must be.</summary>
internal static class ModeRules
{
    /// <summary>No sum of a demand's slots or Gbit/s comes near the end of an int.</summary>
    private const int MostSlots = 1 << 16;

    private const int MostGbps = 100_000_000;

    public static string? Fault(Network network, Demand demand)
    {
        if (demand.Mode is { } named && network.Reach.ModesFor(named).IsEmpty)
        {
            var hint = DemandRules.Hint(named, network.Modes.Select(mode => mode.Id));
            return network.HasModes
                ? $"mode names {Words.Quote(named)}, which is no mode.{hint}"
                : $"mode names {Words.Quote(named)}, and the network has no modes.";
        }

        if (!network.HasModes || demand.Gbps is not { } gbps)
            return null;

        var most = Math.Min(MostGbps, Limits.Wavelengths * network.Optics.LightpathGbps);
        if (!(gbps > 0 && gbps <= most))
            return FormattableString.Invariant($"gbps must be above 0 and at most {most:0.###}, and is {gbps}.");

        var modes = network.Reach.ModesFor(demand.Mode);
        var tooWide = modes.FirstOrDefault(mode => Mode.UnitsFor(gbps, mode.Gbps) * mode.Slots > MostSlots);
        return tooWide is null
            ? null
            : $"gbps is too much for the mode '{tooWide.Id}', in which it would take over {MostSlots} slots.";
    }

    /// <summary>
    /// Stated slots hold on the whole route, so they must make up the carriers of each of its segments.
    /// </summary>
    public static string? FaultOfStated(Network network, Demand demand, Route route)
    {
        var segments = network.Reach.SegmentsOf(demand, route);
        if (segments.FirstOrDefault(segment => segment.On(demand.Wavelengths) is null) is not { } unmet)
            return null;

        var carriers = $"{Words.Count(unmet.Count, "carrier")} of {Words.Count(unmet.Mode.Slots, "neighbouring slot")}";
        return $"wavelengths must name every slot of {carriers}: that is what {demand.SizeInWords} takes "
            + $"from '{network.StartOf(unmet.Route)}', in the mode '{unmet.Mode.Id}'.";
    }
}
