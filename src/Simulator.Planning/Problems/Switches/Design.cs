namespace Simulator.Planning.Problems.Switches;

/// <summary>Switches, and circuits that they can carry. A demand is carried whole, or not at all.</summary>
internal sealed class Design(SwitchChoice switches, SwitchCircuit[] circuits)
{
    public SwitchChoice Switches => switches;

    public SwitchCircuit[] Circuits => circuits;

    public long Ports => switches.Ports;

    /// <summary>In the problem's order. Most designs are dropped before anyone asks.</summary>
    public SwitchDemand[] Carried =>
        field ??= [.. circuits.Select(circuit => circuit.Demand).Distinct().OrderBy(demand => demand.Index)];

    /// <summary>Leaves out the demands that these circuits carry only in part.</summary>
    public static Design OfWholeDemands(SwitchChoice switches, IEnumerable<SwitchCircuit> circuits)
    {
        var whole = circuits
            .GroupBy(circuit => circuit.Demand)
            .Where(ofDemand => ofDemand.Sum(circuit => circuit.Width) == ofDemand.Key.Width);
        return new Design(switches, [.. whole.SelectMany(ofDemand => ofDemand)]);
    }

    public bool CarriesSameAs(Design other) => Carried.SequenceEqual(other.Carried);

    /// <summary>The same design, with a circuit for each lightpath.</summary>
    public Design Split() => new(switches, [.. circuits.SelectMany(circuit => circuit.Split())]);
}

/// <param name="Bound">No design that carries the same demands has fewer ports.</param>
internal sealed record BoundedDesign(Design Design, long Bound);
