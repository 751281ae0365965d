using System.Text.Json.Serialization;

namespace Simulator.Engine;

/// <summary>Planned work, for which spans are down.</summary>
/// <param name="Spans">
/// Those that were named. The spans at its <see cref="Nodes"/> go down too, even ones added later.
/// </param>
internal sealed record Maintenance(string Id, ImmutableArray<string> Spans, Instant Start, Instant End)
{
    public ImmutableArray<string> Nodes { get; init; } = [];

    [JsonIgnore]
    public Window Window => new(Start, End);

    /// <summary>Each span that it takes down, once, as the network now is.</summary>
    public IEnumerable<int> SpanNumbers(Network network)
    {
        var atNodes = Nodes.Where(network.HasNode).SelectMany(node => network.Exits(network.IndexOf(node)));
        return Spans.Select(network.SpanNumberOf).OfType<int>().Union(atNodes.Select(link => link.SpanNumber));
    }
}
