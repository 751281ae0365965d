namespace Simulator.Model;

public sealed partial class Network
{
    /// <summary>The same network with another wavelength count. A span's own count still wins.</summary>
    public Network WithWavelengths(int? wavelengths) => new(Name, Nodes, Slots, wavelengths, BandSize);

    public Network WithBandSize(int? bandSize) => new(Name, Nodes, Slots, Wavelengths, bandSize);

    /// <summary>The same network with no wavelength count, not even a span's own.</summary>
    internal Network Unlimited() =>
        new(Name, Nodes, [.. Slots.Select(slot => slot with { Span = slot.Span with { Wavelengths = null } })], null, BandSize);

    internal Network With(Node node) => new(Name, Nodes.Add(node), Slots, Wavelengths, BandSize);

    internal Network WithoutNode(string id) => new(Name, Nodes.RemoveAt(IndexOf(id)), Slots, Wavelengths, BandSize);

    /// <summary>Adds or changes a span. One that was removed, and comes back between the same nodes, gets its old links again.</summary>
    internal Network With(Span span)
    {
        var slot = Slots.Select(each => (each.Span.Id, each.Span.A, each.Span.B)).ToList().IndexOf((span.Id, span.A, span.B));
        return new(Name, Nodes, slot < 0 ? Slots.Add(new SpanSlot(span)) : Slots.SetItem(slot, new SpanSlot(span)), Wavelengths, BandSize);
    }

    internal Network WithoutSpan(string id) =>
        new(Name, Nodes, Slots.SetItem(slotIndex[id], Slots[slotIndex[id]] with { IsRemoved = true }), Wavelengths, BandSize);
}
