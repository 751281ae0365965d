namespace Simulator.Planning.Problems.Switches;

/// <summary>What <c>--objective switches</c> asks of the options, the network, the demands and a plan.</summary>
internal static class SwitchRules
{
    private const string Needs = "--objective switches needs";

    /// <summary>Why the options do not go together or do not suit the network, or null.</summary>
    public static string? Conflict(Network network, PlanningOptions options)
    {
        if (options.Objective != Objective.Switches)
        {
            return options.Split ? "--split needs --objective switches."
                : options.MixedNodes ? "--mixed-nodes needs --objective switches."
                : options.PortCost != PlanningOptions.UsualPortCost ? "--port-cost needs --objective switches."
                : null;
        }
        if (options.Conversion != Conversion.None)
            return $"{Needs} --conversion none: a band or a fibre passes through a node on the wavelengths that it came on.";
        if (options.Protection != Protection.None)
            return $"{Needs} --protection none. Place the switches first, and then plan with protection on the network of --out-network.";
        if (options.PortCost is not (> 0 and < double.PositiveInfinity))
            return "--port-cost must be above 0.";
        if (network.Wavelengths is not { } count)
            return $"{Needs} a wavelength count, since that sets a switch's price, and the network has none. Give --wavelengths.";
        if (network.Spans.FirstOrDefault(span => (span.Wavelengths ?? count) != count) is { } odd)
            return $"{Needs} one wavelength count for every span, and span '{odd.Id}' has {odd.Wavelengths} where the network has {count}.";
        return count % network.BandSize == 0
            ? null
            : $"{Needs} whole bands, and a band size of {network.BandSize} does not divide {count} wavelengths. Give another --band-size.";
    }

    /// <summary>Why switches cannot be placed for one of the demands, or null.</summary>
    public static string? Conflict(IEnumerable<Demand> demands) =>
        demands.FirstOrDefault(each => each.IsProtected || each.Duplex) is { } demand
            ? $"{Needs} one-way demands without protection, and demand '{demand.Id}' is {(demand.Duplex ? "duplex" : "protected")}."
            : null;

    /// <summary>A sentence for each thing that is wrong with a plan's list of switches, or with the demands that it is for.</summary>
    public static IEnumerable<string> Faults(Network network, Solution solution, PlanningOptions options)
    {
        if (options.Objective != Objective.Switches)
            yield break;
        if (Conflict(solution.Circuits.Select(circuit => circuit.Demand)) is { } conflict)
            yield return conflict;
        var switches = solution.Switches ?? [];
        foreach (var bare in network.Nodes.Select(node => node.Id).Except(switches.Select(node => node.Id)))
            yield return $"The plan gives node '{bare}' no switch.";
        foreach (var node in switches)
        {
            if (!network.HasNode(node.Id))
                yield return $"The plan gives a switch to the unknown node {Words.Quote(node.Id)}.";
            foreach (var span in node.Ends?.Keys.Where(span => !network.EndsAt(span, node.Id)) ?? [])
                yield return $"The plan gives a switch to span {Words.Quote(span)} at node {Words.Quote(node.Id)}, where it does not end.";
            if (node.Ends is not null && !options.MixedNodes)
                yield return $"The plan mixes kinds of switch at node {Words.Quote(node.Id)}, and its options do not allow that.";
        }
    }
}
