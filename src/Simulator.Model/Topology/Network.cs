using System.Collections.Immutable;

namespace Simulator.Model;

/// <summary>
/// Nodes and the spans between them. A network never changes: an edit gives a new one, in which every link keeps its
/// number, so routes made for the old network still mean the same.
/// </summary>
public sealed partial class Network
{
    private readonly Dictionary<string, int> nodeIndex = [];
    private readonly Dictionary<string, int> spanNumbers = [];
    private readonly ImmutableArray<Link>[] exits;
    private readonly int[] heads;

    /// <exception cref="ArgumentException">
    /// An id stands twice, a span names an unknown node, or a value is out of range.
    /// </exception>
    public Network(
        string name,
        IEnumerable<Node> nodes,
        IEnumerable<Span> spans,
        int? wavelengths = null,
        int? bandSize = null)
        : this(
            name,
            [.. nodes],
            [.. spans.Select(span => new SpanEntry(span))],
            wavelengths,
            bandSize,
            OpticalLayer.None,
            DropRule.Part)
    {
    }

    internal Network(
        string name,
        ImmutableArray<Node> nodes,
        ImmutableArray<SpanEntry> allSpans,
        int? wavelengths,
        int? bandSize,
        OpticalLayer optics,
        DropRule drop)
    {
        Require(optics.Fault is null, $"{optics.Fault}");
        Require(
            wavelengths is not (< 1 or > Limits.Wavelengths),
            $"wavelengths must be between 1 and {Limits.Wavelengths}");
        Require(bandSize is not (< 1 or > Limits.Wavelengths), $"bandSize must be between 1 and {Limits.Wavelengths}");
        Name = name;
        Nodes = nodes;
        AllSpans = allSpans;
        Wavelengths = wavelengths;
        BandSize = bandSize;
        Optics = optics;
        Drop = drop;
        HasCoarseSwitches = nodes.Any(node => node.Coarsest != SwitchKind.Wavelength);
        Spans = [.. allSpans.Where(entry => !entry.IsRemoved).Select(entry => entry.Span)];
        ReservedCeiling = 1 + Spans.SelectMany(span => span.Reserved).DefaultIfEmpty(-1).Max();

        foreach (var node in nodes)
        {
            Require(node.Fault is null, $"node '{node.Id}': {node.Fault}");
            Require(!HasNode(node.Id), $"node '{node.Id}' stands twice");
            nodeIndex.Add(node.Id, nodeIndex.Count);
        }

        Links = [.. Enumerable.Range(0, LinkCount).Select(index => new Link(index))];
        heads = new int[LinkCount];
        var leaving = nodes.Select(_ => ImmutableArray.CreateBuilder<Link>()).ToArray();
        foreach (var (spanNumber, (span, _)) in allSpans.Index().Where(entry => !entry.Item.IsRemoved))
        {
            Require(span.Fault is null, $"span '{span.Id}': {span.Fault}");
            Require(!spanNumbers.ContainsKey(span.Id), $"span '{span.Id}' stands twice");
            Require(HasNode(span.A), $"span '{span.Id}' names the unknown node '{span.A}'");
            Require(HasNode(span.B), $"span '{span.Id}' names the unknown node '{span.B}'");
            spanNumbers.Add(span.Id, spanNumber);
            var link = Link.Forward(spanNumber);
            heads[link.Index] = IndexOf(span.B);
            heads[link.Reverse.Index] = IndexOf(span.A);
            leaving[Tail(link)].Add(link);
            leaving[Head(link)].Add(link.Reverse);
        }
        exits = [.. leaving.Select(links => links.ToImmutable())];
        Failures = new SingleFailures(allSpans);
    }

    public string Name { get; }

    public ImmutableArray<Node> Nodes { get; }

    public ImmutableArray<Span> Spans { get; }

    /// <summary>The wavelengths in a fibre whose span names no count of its own. Null is no limit.</summary>
    public int? Wavelengths { get; }

    /// <summary>The wavelengths in a waveband: band b holds those from b × size on. Null is no bands.</summary>
    public int? BandSize { get; }

    /// <summary>One more than the highest link number.</summary>
    public int LinkCount => 2 * AllSpans.Length;

    /// <summary>
    /// Every span that it has had. A removed one keeps its number, and with it the channels paid for on it.
    /// </summary>
    internal ImmutableArray<SpanEntry> AllSpans { get; }

    /// <summary>Every link in order of its number, those of removed spans included.</summary>
    internal ImmutableArray<Link> Links { get; }

    internal SingleFailures Failures { get; }

    internal bool HasCoarseSwitches { get; }

    internal DropRule Drop { get; }

    public bool HasNode(string id) => nodeIndex.ContainsKey(id);

    public Span SpanOf(Link link) => AllSpans[link.SpanNumber].Span;

    /// <summary>The node that a link leaves.</summary>
    public string From(Link link) => To(link.Reverse);

    /// <summary>The node at which a link arrives.</summary>
    public string To(Link link) => link.IsForward ? SpanOf(link).B : SpanOf(link).A;

    public double Km(Route route) => route.Links.Sum(link => SpanOf(link).Km);

    public ImmutableArray<string> SpanIds(Route route) =>
        ImmutableArray.CreateRange(route.Links, link => SpanOf(link).Id);

    /// <summary>
    /// The route that takes these spans from a node on, or null if a span is unknown or they do not join up.
    /// </summary>
    public Route? Follow(string source, IEnumerable<string> spanIds)
    {
        var links = ImmutableArray.CreateBuilder<Link>();
        var node = source;
        foreach (var id in spanIds)
        {
            if (SpanNumberOf(id) is not { } spanNumber)
                return null;
            var forward = Link.Forward(spanNumber);
            var link = From(forward) == node ? forward : forward.Reverse;
            if (From(link) != node)
                return null;
            links.Add(link);
            node = To(link);
        }
        return new Route(links.DrainToImmutable());
    }

    /// <summary>The node that a route of one hop or more leaves.</summary>
    internal string StartOf(Route route) => From(route.Links[0]);

    /// <summary>The node at which it arrives.</summary>
    internal string EndOf(Route route) => To(route.Links[^1]);

    /// <summary>The nodes at which one segment meets the next.</summary>
    internal IEnumerable<string> RegeneratorsOn(Way way) =>
        way.Segments.Skip(1).Select(segment => StartOf(segment.Route));

    /// <summary>Whether a route passes some nodes, in their order.</summary>
    internal bool Passes(Route route, ImmutableArray<string> nodes)
    {
        var passed = 0;
        foreach (var link in route.Links)
        {
            if (passed < nodes.Length && To(link) == nodes[passed])
                passed++;
        }

        return passed == nodes.Length;
    }

    /// <summary>A node's place in <see cref="Nodes"/>.</summary>
    internal int IndexOf(string node) => nodeIndex[node];

    internal int? SpanNumberOf(string span) => spanNumbers.TryGetValue(span, out var spanNumber) ? spanNumber : null;

    /// <summary>The links that leave the node with this index.</summary>
    internal ImmutableArray<Link> Exits(int node) => exits[node];

    /// <summary>The index of the node at which a link arrives.</summary>
    internal int Head(Link link) => heads[link.Index];

    /// <summary>The index of the node that a link leaves.</summary>
    internal int Tail(Link link) => heads[link.Reverse.Index];

    private static void Require(bool holds, string fault)
    {
        if (!holds)
            throw new ArgumentException(fault);
    }
}

/// <summary>A span's lasting place in a network.</summary>
internal readonly record struct SpanEntry(Span Span, bool IsRemoved = false);
