namespace Simulator.Engine;

/// <summary>The spans that a network has as its events go by. It tells when they are another network's.</summary>
internal sealed class KnownSpans
{
    private readonly Dictionary<string, (NamedLink Forward, NamedLink Back)> present = [];

    public KnownSpans(Network network)
    {
        foreach (var span in network.Spans)
            Add(span.Id, span.A, span.B);
    }

    public void Take(Event @event)
    {
        switch (@event)
        {
            case SpanAdded added when present.ContainsKey(added.Span):
                throw Foreign(added, added.Span, "as new, and the network has it already");
            case SpanAdded added:
                Add(added.Span, added.A, added.B);
                break;
            case SpanChanged changed:
                Find(changed, changed.Span);
                break;
            case SpanDown down:
                Find(down, down.Span);
                break;
            case SpanRemoved removed:
                Find(removed, removed.Span);
                present.Remove(removed.Span);
                break;
        }
    }

    public ImmutableArray<NamedLink> LinksOf(CircuitUp up)
    {
        var links = ImmutableArray.CreateBuilder<NamedLink>(up.Hops.Length * (up.Duplex ? 2 : 1));
        foreach (var hop in up.Hops)
        {
            var (forward, back) = Find(up, hop.Span);
            var (along, against) = forward.From == hop.From ? (forward, back) : (back, forward);
            if (along.From != hop.From || along.To != hop.To)
            {
                var ends = $"from {Words.Quote(hop.From)} to {Words.Quote(hop.To)}";
                throw Foreign(up, hop.Span, $"{ends}, and in the network it joins '{along.From}' and '{along.To}'");
            }

            links.Add(along);
            if (up.Duplex)
                links.Add(against);
        }

        return links.MoveToImmutable();
    }

    private static UsageCountException Foreign(Event @event, string span, string misfit) =>
        new($"these events are from another network: seq {@event.Seq} names the span {Words.Quote(span)} {misfit}");

    private (NamedLink Forward, NamedLink Back) Find(Event @event, string span) =>
        present.TryGetValue(span, out var links) ? links : throw Foreign(@event, span, "that the network lacks");

    private void Add(string span, string a, string b) =>
        present[span] = (new NamedLink(span, a, b), new NamedLink(span, b, a));
}
