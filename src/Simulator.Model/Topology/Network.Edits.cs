using System.Collections.Immutable;

namespace Simulator.Model;

// Edits, each of which gives a new network.
public sealed partial class Network
{
    /// <summary>The same network with another wavelength count. A span's own count still wins.</summary>
    public Network WithWavelengths(int? wavelengths) => new(Name, Nodes, AllSpans, wavelengths, BandSize, Optics, Drop);

    public Network WithBandSize(int? bandSize) => new(Name, Nodes, AllSpans, Wavelengths, bandSize, Optics, Drop);

    internal Network With(DropRule drop) => new(Name, Nodes, AllSpans, Wavelengths, BandSize, Optics, drop);

    /// <summary>The same network with no wavelength count, not even a span's own.</summary>
    internal Network Unlimited()
    {
        var spans =
            ImmutableArray.CreateRange(AllSpans, entry => entry with { Span = entry.Span with { Wavelengths = null } });
        return new Network(Name, Nodes, spans, wavelengths: null, BandSize, Optics, Drop);
    }

    internal Network With(Node node) => With(Nodes.Add(node));

    internal Network WithoutNode(string id) => With(Nodes.RemoveAt(IndexOf(id)));

    /// <summary>Adds or changes a span. One that comes back between the same nodes gets its old links again.</summary>
    internal Network With(Span span)
    {
        foreach (var (number, (known, _)) in AllSpans.Index())
        {
            if (known.Id == span.Id && known.A == span.A && known.B == span.B)
                return With(AllSpans.SetItem(number, new SpanEntry(span)));
        }

        return With(AllSpans.Add(new SpanEntry(span)));
    }

    internal Network WithoutSpan(string id)
    {
        var number = spanNumbers[id];
        return With(AllSpans.SetItem(number, AllSpans[number] with { IsRemoved = true }));
    }

    /// <summary>
    /// The network with those of its removed spans back whose ids are free, and the nodes at their ends.
    /// </summary>
    internal Network WithRemovedSpans()
    {
        var network = this;
        foreach (var (span, _) in AllSpans.Where(entry => entry.IsRemoved))
        {
            if (network.SpanNumberOf(span.Id) is null)
                network = network.WithEndsOf(span).With(span);
        }

        return network;
    }

    /// <summary>The network with those of a span's ends that it lacks.</summary>
    internal Network WithEndsOf(Span span) => WithNodeNamed(span.A).WithNodeNamed(span.B);

    private Network WithNodeNamed(string id) => HasNode(id) ? this : With(new Node(id));

    private Network With(ImmutableArray<Node> nodes) => new(Name, nodes, AllSpans, Wavelengths, BandSize, Optics, Drop);

    private Network With(ImmutableArray<SpanEntry> allSpans) =>
        new(Name, Nodes, allSpans, Wavelengths, BandSize, Optics, Drop);
}
