namespace Simulator.Model;

public sealed partial class Network
{
    /// <summary>The same network with another wavelength count. A span's own count still wins.</summary>
    public Network WithWavelengths(int? wavelengths) => new(Name, Nodes, AllSpans, wavelengths, BandSize);

    public Network WithBandSize(int? bandSize) => new(Name, Nodes, AllSpans, Wavelengths, bandSize);

    /// <summary>The same network with no wavelength count, not even a span's own.</summary>
    internal Network Unlimited() =>
        new(Name, Nodes, [.. AllSpans.Select(entry => entry with { Span = entry.Span with { Wavelengths = null } })], null, BandSize);

    internal Network With(Node node) => new(Name, Nodes.Add(node), AllSpans, Wavelengths, BandSize);

    internal Network WithoutNode(string id) => new(Name, Nodes.RemoveAt(IndexOf(id)), AllSpans, Wavelengths, BandSize);

    /// <summary>Adds or changes a span. One that was removed, and comes back between the same nodes, gets its old links again.</summary>
    internal Network With(Span span)
    {
        var spanNumber = AllSpans.Select(each => (each.Span.Id, each.Span.A, each.Span.B)).ToList().IndexOf((span.Id, span.A, span.B));
        return new(Name, Nodes, spanNumber < 0 ? AllSpans.Add(new SpanEntry(span)) : AllSpans.SetItem(spanNumber, new SpanEntry(span)), Wavelengths, BandSize);
    }

    internal Network WithoutSpan(string id) =>
        new(Name, Nodes, AllSpans.SetItem(spanNumbers[id], AllSpans[spanNumbers[id]] with { IsRemoved = true }), Wavelengths, BandSize);
}
