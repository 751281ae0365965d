using System.Collections.Immutable;

namespace Simulator.Model;

/// <summary>
/// What lines are built of, and the rules that they are designed by. Losses, gains and ratios are in dB, and powers are
/// those of one carrier. A network file, a snapshot and <c>/state</c> all spell it by its public properties.
/// </summary>
internal sealed record Equipment
{
    public static Equipment Usual { get; } = new();

    /// <summary>The width of the band that is taken to be full, from the start of the grid.</summary>
    public double BandGhz { get; init; } = 4800;

    /// <summary>What a mode needs beyond its OSNR.</summary>
    public double Margin { get; init; } = 2;

    /// <summary>What an amplifier sends, before its offset.</summary>
    public double PowerDbm { get; init; }

    public double MinDeltaP { get; init; } = -2;

    public double MaxDeltaP { get; init; } = 3;

    /// <summary>With 0, offsets are not rounded.</summary>
    public double DeltaPStep { get; init; } = 0.5;

    /// <summary>What a ROADM sends.</summary>
    public double RoadmDbm { get; init; } = -20;

    /// <summary>Of adding and dropping a carrier, together.</summary>
    public double AddDropOsnr { get; init; } = 38;

    /// <summary>A fibre as long as this is cut into sections.</summary>
    public double MaxSectionKm { get; init; } = 150;

    public double LossPerKm { get; init; } = 0.2;

    public double ConnectorIn { get; init; }

    public double ConnectorOut { get; init; }

    /// <summary>What a section will have lost in addition, at the end of its life.</summary>
    public double Ageing { get; init; }

    /// <summary>The least that a section loses.</summary>
    public double Padding { get; init; } = 10;

    /// <summary>How far beyond its full gain an amplifier may be chosen.</summary>
    public double ExtendedGain { get; init; } = 2.5;

    /// <summary>A Raman hybrid is chosen only after a fibre that loses less.</summary>
    public double RamanLossPerKm { get; init; } = 0.25;

    /// <summary>If there are any, the only types that are chosen after a ROADM.</summary>
    public ImmutableArray<string> Boosters { get; init; } = [];

    /// <summary>The same before a ROADM.</summary>
    public ImmutableArray<string> Preamps { get; init; } = [];

    /// <summary>The first serves where a line names none.</summary>
    public ImmutableArray<FibreType> Fibres { get; init; } = [FibreType.Standard];

    public ImmutableArray<AmplifierType> Amplifiers { get; init; } =
    [
        new("low-gain", AmplifierModel.VariableGain, MinGain: 8, MaxGain: 16) { Nf = 6.5, NfAtMinGain = 11 },
        new("medium-gain", AmplifierModel.VariableGain, MinGain: 15, MaxGain: 26) { Nf = 6, NfAtMinGain = 10 },
        new("high-gain", AmplifierModel.VariableGain, MinGain: 25, MaxGain: 35) { Nf = 5.5, NfAtMinGain = 7 },
    ];

    internal FibreType? FibreNamed(string? id) => id is null ? Fibres[0] : Fibres.FirstOrDefault(type => type.Id == id);

    internal AmplifierType? AmplifierNamed(string id) => Amplifiers.FirstOrDefault(type => type.Id == id);
}
