using System.Collections.Immutable;
using System.Text.Json.Serialization;

namespace Simulator.Model;

/// <summary>
/// What one direction of a span is built of. It holds for as long as the span has these ends and this length.
/// </summary>
internal sealed record SpanLine(string Span, string From, string To, double Km, ImmutableArray<LineElement> Elements);

/// <summary>
/// A part of a line. Losses and gains are in dB, and what is null is left to the <see cref="Equipment"/>. A network
/// file, a snapshot and <c>/state</c> all spell it by its public properties.
/// </summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "kind")]
[JsonDerivedType(typeof(RoadmElement), "roadm")]
[JsonDerivedType(typeof(FibreElement), "fibre")]
[JsonDerivedType(typeof(JointElement), "joint")]
[JsonDerivedType(typeof(AmplifierElement), "amplifier")]
internal abstract record LineElement;

/// <summary>Starts a line whose ROADM sends another power than the equipment's.</summary>
internal sealed record RoadmElement(double Dbm) : LineElement;

internal sealed record FibreElement(double Km) : LineElement
{
    public string? Type { get; init; }

    public double? LossPerKm { get; init; }

    public double? ConnectorIn { get; init; }

    public double? ConnectorOut { get; init; }

    /// <summary>At its input.</summary>
    public double? Attenuator { get; init; }
}

/// <summary>A splice or a patch. No amplifier is put in beside it.</summary>
internal sealed record JointElement(double Loss) : LineElement
{
    public const double UsualLoss = 1;
}

internal sealed record AmplifierElement : LineElement
{
    public string? Type { get; init; }

    /// <summary>How much more than the equipment's power it sends.</summary>
    public double? DeltaP { get; init; }

    /// <summary>A gain that it keeps, whatever power that gives.</summary>
    public double? Gain { get; init; }

    /// <summary>At its output.</summary>
    public double? Attenuator { get; init; }
}
