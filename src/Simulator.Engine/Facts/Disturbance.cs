using System.Text.Json.Serialization;

namespace Simulator.Engine;

/// <summary>
/// Spans that have gone down, been removed or been changed, so that what crosses them must be looked at.
/// </summary>
/// <param name="SpanNumbers">
/// Numbers, not ids, since a removed span has no id. Format 1 stores them as <c>slots</c>.
/// </param>
/// <param name="IsChange">
/// Whether their counts or risks have changed, so that what crosses them may no longer fit.
/// </param>
internal sealed record Disturbance(
    [property: JsonPropertyName("slots")] ImmutableArray<int> SpanNumbers,
    Cause Cause,
    bool IsChange = false);
