using System.Text.Json;

namespace Simulator.Studies;

/// <summary>One measured number.</summary>
/// <param name="Part">The node or the iteration that it is for. Null is the whole run.</param>
internal readonly record struct Figure(string Measure, double Value, string? Part = null);

/// <summary>What a run measured, or why it measured nothing.</summary>
internal sealed record RunOutcome(IReadOnlyList<Figure> Figures, string? Failure = null)
{
    public static RunOutcome Failed(string cause) => new([], cause);

    /// <summary>Null if the bytes are no outcome.</summary>
    public static RunOutcome? Read(byte[] bytes)
    {
        try
        {
            return JsonSerializer.Deserialize<RunOutcome>(bytes, RunSpec.Spelling) is { Figures: not null } outcome ? outcome : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    public byte[] Write() => JsonSerializer.SerializeToUtf8Bytes(this, RunSpec.Spelling);

    /// <summary>Null where the run has no such figure, as a plan with conversion has no count of wavelengths.</summary>
    public double? Find(string measure, string? part = null) =>
        Figures.Where(figure => figure.Measure == measure && figure.Part == part).Select(figure => (double?)figure.Value).FirstOrDefault();
}
