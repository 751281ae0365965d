namespace Simulator.Planning.Problems.Switches;

/// <summary>What <c>--objective switches</c> asks of the options, the network, the demands and a plan.</summary>
internal static class SwitchRules
{
    private const string Needs = "--objective switches needs";

    /// <summary>Why the options do not go together or do not suit the network, or null.</summary>
    public static string? Conflict(Network network, PlanningOptions options) => options.Objective == Objective.Switches
        ? ConflictOfOptions(options) ?? ConflictOfNetwork(network)
        : ConflictOfOtherObjective(options);

    /// <summary>Why switches cannot be placed for one of the demands, or null.</summary>
    public static string? Conflict(IEnumerable<Demand> demands)
    {
        var demand = demands.FirstOrDefault(each => each.IsProtected || each.Duplex || !each.Wavelengths.IsEmpty);
        if (demand is null)
            return null;
        if (!demand.Wavelengths.IsEmpty)
            return $"{Needs} a free choice of wavelengths, and demand '{demand.Id}' states its own.";

        var fault = demand.Duplex ? "duplex" : "protected";
        return $"{Needs} one-way demands without protection, and demand '{demand.Id}' is {fault}.";
    }

    /// <summary>
    /// A sentence for each thing that is wrong with a plan's switches, or with the demands that they are for.
    /// </summary>
    public static IEnumerable<string> Faults(Network network, Solution solution, PlanningOptions options)
    {
        if (options.Objective != Objective.Switches)
            yield break;
        if (Conflict(solution.Circuits.Select(circuit => circuit.Demand)) is { } conflict)
            yield return conflict;

        // The searches and their bounds take it that a route is dropped as soon as it can be.
        if (network.Drop == DropRule.Whole)
        {
            foreach (var circuit in solution.Circuits.Where(circuit => PassesItsDestination(network, circuit)))
                yield return $"Demand '{circuit.Demand.Id}' passes its destination, which --drop whole does not allow.";
        }

        var switches = solution.Switches ?? [];
        foreach (var bare in network.Nodes.Select(node => node.Id).Except(switches.Select(node => node.Id)))
            yield return $"The plan gives node '{bare}' no switch.";
        foreach (var fault in switches.SelectMany(node => FaultsOfSwitch(network, node, options)))
            yield return fault;
    }

    private static bool PassesItsDestination(Network network, Circuit circuit) =>
        circuit.Working.Route.Links.SkipLast(1).Any(link => network.To(link) == circuit.Demand.Destination);

    private static IEnumerable<string> FaultsOfSwitch(Network network, Node node, PlanningOptions options)
    {
        var name = Words.Quote(node.Id);
        if (!network.HasNode(node.Id))
            yield return $"The plan gives a switch to the unknown node {name}.";
        if (node.Ends is null)
            yield break;

        foreach (var span in node.Ends.Keys.Where(span => !network.EndsAt(span, node.Id)))
            yield return $"The plan gives a switch to span {Words.Quote(span)} at node {name}, where it does not end.";
        if (!options.MixedNodes)
            yield return $"The plan mixes kinds of switch at node {name}, and its options do not allow that.";
    }

    private static string? ConflictOfOtherObjective(PlanningOptions options) => options switch
    {
        { Split: true } => "--split needs --objective switches.",
        { MixedNodes: true } => "--mixed-nodes needs --objective switches.",
        { PortCost: not PlanningOptions.UsualPortCost } => "--port-cost needs --objective switches.",
        _ => null,
    };

    private static string? ConflictOfOptions(PlanningOptions options) => options switch
    {
        { Conversion: not Conversion.None } =>
            $"{Needs} --conversion none: a band or a fibre passes through a node on the wavelengths that it came on.",
        { Protection: not Protection.None } =>
            $"{Needs} --protection none. "
            + "Place the switches first, and then plan with protection on the network of --out-network.",
        { PortCost: not (> 0 and < double.PositiveInfinity) } => "--port-cost must be above 0.",
        _ => null,
    };

    private static string? ConflictOfNetwork(Network network)
    {
        if (network.Wavelengths is not { } count)
        {
            return $"{Needs} a wavelength count, since that sets a switch's price, and the network has none. "
                + "Give --wavelengths.";
        }

        if (network.Spans.FirstOrDefault(span => (span.Wavelengths ?? count) != count) is { } odd)
        {
            var difference = $"span '{odd.Id}' has {odd.Wavelengths} where the network has {count}";
            return $"{Needs} one wavelength count for every span, and {difference}.";
        }

        if (network.Spans.FirstOrDefault(span => !span.Reserved.IsEmpty) is { } reserving)
            return $"{Needs} every wavelength of every span, and span '{reserving.Id}' reserves some.";

        if (count % network.BandSize == 0)
            return null;

        var misfit = $"a band size of {network.BandSize} does not divide {count} wavelengths";
        return $"{Needs} whole bands, and {misfit}. Give another --band-size.";
    }
}
