using System.Text.Json.Serialization;

namespace Simulator.Engine;

/// <summary>The answer of <c>GET /demands</c>.</summary>
/// <param name="Demands">Each as <see cref="IndexedDemand.ViewIn"/> gives it.</param>
/// <param name="Next">What the next page comes after. Null on the last.</param>
internal sealed record DemandPage(
    IReadOnlyList<object> Demands,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] long? Next)
{
    public const int UsualSize = 100;
    public const int LargestSize = 10_000;

    public static DemandPage Empty { get; } = new([], Next: null);
}
