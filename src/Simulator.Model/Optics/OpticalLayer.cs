using System.Collections.Immutable;

namespace Simulator.Model;

/// <summary>What a network knows of light, besides its nodes and spans. No command changes it.</summary>
/// <param name="Modes">With none, a demand asks for whole wavelengths.</param>
internal sealed record OpticalLayer(ImmutableArray<Mode> Modes, FrequencyGrid? Grid)
{
    public const double UsualLightpathGbps = 100;

    public static OpticalLayer None { get; } = new([], Grid: null);

    /// <summary>With modes, what a demand for one lightpath asks for.</summary>
    public double LightpathGbps { get; init; } = UsualLightpathGbps;

    /// <summary>What is wrong with it, or null.</summary>
    public string? Fault
    {
        get
        {
            if (Modes.FirstOrDefault(mode => mode.Fault is not null) is { } faulty)
                return $"mode '{faulty.Id}': {faulty.Fault}";

            if (Modes.CountBy(mode => mode.Id).FirstOrDefault(each => each.Value > 1) is { Value: > 1 } repeated)
                return $"mode '{repeated.Key}' stands twice";

            return Grid?.Fault is { } fault ? $"grid: {fault}" : null;
        }
    }
}
