namespace Simulator.Formats;

/// <summary>A span that could be added to a network.</summary>
/// <param name="Cost">Of building it, where its table says.</param>
internal sealed record CandidateSpan(Span Span, double? Cost)
{
    /// <summary>Reads a table of spans between the nodes of a network. It may have a column of costs.</summary>
    /// <exception cref="InputException">With the first twenty faults.</exception>
    public static IReadOnlyList<CandidateSpan> ReadAll(string path, Network network, ReadOptions options)
    {
        using var source = Source.Open(path, options);
        var links = SpanTable.ReadCandidates(source);
        foreach (var link in links)
        {
            if (link.Id is { } id && network.SpanNumberOf(id) is not null)
                source.Findings.Fault(link.Line, "span", id, "the network has a span with this id already");
        }

        var draft = new NetworkDraft(source) { TakenSpanIds = [.. network.Spans.Select(span => span.Id)] };
        draft.Nodes.AddRange(network.Nodes.Select(DraftOf));
        draft.Links.AddRange(links);
        return [.. draft.BuildSpans().Select(built => new CandidateSpan(built.Span, built.Link.Cost))];
    }

    /// <summary>With its place, from which a candidate that states no length gets one.</summary>
    private static DraftNode DraftOf(Node node) => new(node.Id, node.Id, Line: 0)
    {
        Position = node is { Longitude: { } east, Latitude: { } north } ? new Position(east, north) : null,
    };
}
