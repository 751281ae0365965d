namespace Simulator.Model;

/// <summary>Every cost, computed from scratch: the plain twin against which the searches' incremental costs are tested.</summary>
public static class Costing
{
    public static Cost Of(Network network, Solution solution, PlanningOptions options)
    {
        var links = LinkLoad.OfAll(network, solution.Circuits);
        var (working, spare) = (links.Sum(link => link.Working), links.Sum(link => link.Spare));
        return new Cost
        {
            Channels = working + spare,
            Working = working,
            Spare = spare,
            Congestion = links.Select(link => link.Busiest).DefaultIfEmpty().Max(),
            Wavelengths = options.Conversion == Conversion.None ? WavelengthsUsed(solution.Circuits) : null,
            Blocked = solution.Rejections.Sum(each => (long)each.Demand.Lightpaths),
            Ports = options.Objective == Objective.Ports
                ? NodePorts.OfAll(network, solution, options).Sum(node => node.Cost(options))
                : null,
            Switches = options.Objective == Objective.Switches
                ? options.PortCost * SwitchPorts.Of(options.Apply(network).WithSwitches(solution.Switches))
                : null,
        };
    }

    private static int WavelengthsUsed(IEnumerable<Circuit> circuits) =>
        1 + circuits.SelectMany(circuit => circuit.Working.Wavelengths.Concat(circuit.Backup?.Wavelengths ?? [])).DefaultIfEmpty(-1).Max();
}
