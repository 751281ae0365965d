using System.Text.Json;

namespace Simulator.Studies;

/// <summary>One measured number.</summary>
/// <param name="Part">The node or the iteration that it is for. Null is the whole run.</param>
internal readonly record struct Figure(string Measure, double Value, string? Part = null)
{
    /// <summary>The figure alone, or nothing if the value is missing or not finite.</summary>
    public static Figure[] IfKnown(string measure, double? value, string? part = null) =>
        value is { } number && double.IsFinite(number) ? [new Figure(measure, number, part)] : [];
}

/// <summary>What a run measured, or why it measured nothing.</summary>
internal sealed record RunOutcome(IReadOnlyList<Figure> Figures, string? Failure = null)
{
    public static RunOutcome Failed(string cause) => new([], cause);

    /// <summary>Null if the bytes are no outcome.</summary>
    public static RunOutcome? Read(byte[] bytes)
    {
        try
        {
            var outcome = JsonSerializer.Deserialize<RunOutcome>(bytes, RunSpec.JsonOptions);
            return outcome?.Figures is null ? null : outcome;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    public byte[] Write() => JsonSerializer.SerializeToUtf8Bytes(this, RunSpec.JsonOptions);

    /// <summary>Null where the run has no such figure, as a plan with conversion has no count of wavelengths.</summary>
    public double? Find(string measure, string? part = null) => Figures
        .Where(figure => figure.Measure == measure && figure.Part == part)
        .Select(figure => (double?)figure.Value)
        .FirstOrDefault();
}
