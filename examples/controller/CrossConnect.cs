using Simulator.Contracts;

namespace Controller;

/// <summary>One wavelength of one span, as a node sees it.</summary>
public sealed record Port(string Span, int Wavelength);

/// <summary>What one node does with one lightpath. An add has no input, and a drop has no output.</summary>
public sealed record CrossConnect(string Circuit, string Node, Port? In, Port? Out)
{
    /// <summary>Those of its working route.</summary>
    public static IEnumerable<CrossConnect> AllOf(CircuitUp circuit)
    {
        var lightpaths = Enumerable.Range(0, circuit.Hops[0].Wavelengths.Length);
        var forward = lightpaths.SelectMany(lightpath => Along(circuit, lightpath));
        var backward = forward.Select(each => each with { In = each.Out, Out = each.In });
        return circuit.Duplex ? forward.Concat(backward) : forward;
    }

    public bool SharesPortWith(CrossConnect other) =>
        Node == other.Node && ((In is not null && In == other.In) || (Out is not null && Out == other.Out));

    private static IEnumerable<CrossConnect> Along(CircuitUp circuit, int lightpath)
    {
        Port? arriving = null;
        foreach (var hop in circuit.Hops)
        {
            var leaving = new Port(hop.Span, hop.Wavelengths[lightpath]);
            yield return new CrossConnect(circuit.Circuit, hop.From, arriving, leaving);
            arriving = leaving;
        }
        yield return new CrossConnect(circuit.Circuit, circuit.Hops[^1].To, arriving, Out: null);
    }
}
