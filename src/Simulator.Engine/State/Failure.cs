using System.Text.Json.Serialization;

namespace Simulator.Engine;

/// <summary>A span, node or risk that has failed, and has not been repaired.</summary>
/// <param name="Until">When the repair is expected, if that is known.</param>
internal sealed record Failure(Part Part, string Id, Instant? Until)
{
    [JsonIgnore]
    public Window Window => new(Instant.MinValue, Until ?? Instant.MaxValue);

    /// <summary>The numbers of the spans that it takes down, as the network now is.</summary>
    public IEnumerable<int> SpanNumbers(Network network) => Part switch
    {
        Part.Span => network.SpanNumberOf(Id) is { } span ? [span] : [],
        Part.Node => network.HasNode(Id) ? network.Exits(network.IndexOf(Id)).Select(link => link.SpanNumber) : [],
        _ => network.Failures.OfRisk(Id) is { } risk ? network.Failures.SpansHitBy(risk) : [],
    };
}
