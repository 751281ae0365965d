namespace Simulator.Model;

/// <summary>
/// Every cost, computed from scratch: the plain twin against which the searches' running costs are tested.
/// </summary>
public static class Costing
{
    public static Cost Of(Network network, Solution solution, PlanningOptions options)
    {
        var links = LinkLoad.OfAll(network, solution);
        var working = links.Sum(link => link.Working);
        var spare = links.Sum(link => link.Spare);
        var sites = network.HasModes ? SiteLoad.OfAll(network, solution.Held.Circuits).Values : null;
        return new Cost
        {
            Channels = working + spare,
            Working = working,
            Spare = spare,
            Congestion = links.Select(link => link.Busiest).DefaultIfEmpty().Max(),
            Wavelengths = options.Conversion == Conversion.None ? WavelengthsUsed(solution.Circuits) : null,
            Blocked = solution.Blocked,
            Ports = options.Objective == Objective.Ports ? PriceOfPorts(network, solution, options) : null,
            Switches = options.Objective == Objective.Switches ? PriceOfSwitches(network, solution, options) : null,
            Transceivers = sites?.Sum(site => site.Transceivers),
            Regenerators = sites?.Sum(site => site.Regenerators),
        };
    }

    /// <summary>A user's own circuits may list their wavelengths in any order.</summary>
    private static int WavelengthsUsed(IEnumerable<Circuit> circuits) =>
        1 + circuits
            .SelectMany(circuit => circuit.Ways)
            .SelectMany(way => way.Parts)
            .SelectMany(part => part.Channels)
            .DefaultIfEmpty(-1)
            .Max();

    private static double PriceOfPorts(Network network, Solution solution, PlanningOptions options) =>
        NodePorts.OfAll(network, solution, options).Sum(node => node.Cost(options));

    private static double PriceOfSwitches(Network network, Solution solution, PlanningOptions options) =>
        options.PortCost * SwitchPorts.Of(options.Apply(network).WithSwitches(solution.Switches));
}
