namespace Simulator.Studies;

/// <summary>The rates that <c>--gbps</c> asks to have drawn.</summary>
internal static class Rates
{
    /// <param name="most">The highest that may be drawn.</param>
    /// <param name="otherwise">A sentence on what a network without modes does instead.</param>
    /// <exception cref="PlanningException">The network cannot carry such rates.</exception>
    public static void Check(Network network, double most, string otherwise)
    {
        if (!network.HasModes)
            throw new PlanningException($"--gbps needs a network with modes. {otherwise}");

        var largest = new Demand(Id: "", Source: "", Destination: "", Lightpaths: 1, Window.Always) { Gbps = most };
        if (ModeRules.Fault(network, largest) is { } fault)
            throw new PlanningException($"--{fault}");
    }
}
