using System.Collections.Immutable;
using Simulator.Contracts;

namespace Controller;

/// <summary>One wavelength of one span, as a node sees it. On a flexible grid it is one slot.</summary>
public sealed record Port(string Span, int Wavelength);

/// <summary>What one node does with one wavelength. An add has no input, and a drop has no output.</summary>
public sealed record CrossConnect(string Circuit, string Node, Port? In, Port? Out)
{
    /// <summary>Whether it drops into a regenerator or adds from one, and not at an end of its circuit.</summary>
    public bool IsRegenerated { get; init; }

    /// <summary>Those of its working route.</summary>
    public static IEnumerable<CrossConnect> AllOf(CircuitUp circuit)
    {
        var forward =
            from hops in SegmentsOf(circuit)
            from channel in Enumerable.Range(0, hops[0].Wavelengths.Length)
            from each in Along(circuit, hops, channel)
            select each;
        var backward = forward.Select(each => each with { In = each.Out, Out = each.In });
        return circuit.Duplex ? forward.Concat(backward) : forward;
    }

    public bool SharesPortWith(CrossConnect other) =>
        Node == other.Node && ((In is not null && In == other.In) || (Out is not null && Out == other.Out));

    /// <summary>
    /// The hops between regenerators. Light passes through no regenerator, so each segment has its own slots.
    /// </summary>
    private static IEnumerable<ImmutableArray<Hop>> SegmentsOf(CircuitUp circuit)
    {
        var lengths = circuit.Segments?.Select(segment => segment.Route.Length) ?? [circuit.Hops.Length];
        var start = 0;
        foreach (var length in lengths)
        {
            yield return circuit.Hops.Slice(start, length);
            start += length;
        }
    }

    private static IEnumerable<CrossConnect> Along(CircuitUp circuit, ImmutableArray<Hop> hops, int channel)
    {
        Port? arriving = null;
        foreach (var hop in hops)
        {
            var leaving = new Port(hop.Span, hop.Wavelengths[channel]);
            yield return new CrossConnect(circuit.Circuit, hop.From, arriving, leaving)
            {
                IsRegenerated = arriving is null && hop.Span != circuit.Hops[0].Span,
            };
            arriving = leaving;
        }

        yield return new CrossConnect(circuit.Circuit, hops[^1].To, arriving, Out: null)
        {
            IsRegenerated = hops[^1].Span != circuit.Hops[^1].Span,
        };
    }
}
