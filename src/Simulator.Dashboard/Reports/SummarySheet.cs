using System.Text.Json.Nodes;

namespace Simulator.Dashboard;

/// <summary>
/// What a verb says at its end. A report takes its figures from this, and works none of them out again.
/// </summary>
/// <param name="Json">What <c>--json</c> prints.</param>
/// <param name="Lines">With <paramref name="Tables"/>, what a person is shown.</param>
internal sealed record SummarySheet(
    JsonObject Json,
    IReadOnlyList<(string Label, string Text)> Lines,
    IReadOnlyList<(string Title, string[] Headers, string[][] Rows, long Total)> Tables)
{
    /// <summary>Null if it is absent.</summary>
    public double? Figure(string name, string? part = null) => NumberIn(part is null ? Json[name] : Json[name]?[part]);

    /// <summary>The figures in an object, by their names.</summary>
    public IEnumerable<(string Name, double Value)> Figures(string name) =>
        Json[name]?.AsObject().Select(each => (each.Key, NumberIn(each.Value)!.Value)) ?? [];

    public bool? Flag(string name) => (bool?)Json[name];

    /// <summary>A node gives a number only in the type in which it was set.</summary>
    private static double? NumberIn(JsonNode? node) =>
        node is null ? null : double.Parse(node.ToJsonString(), System.Globalization.CultureInfo.InvariantCulture);
}
