using System.Collections.Immutable;
using System.Text.Json.Serialization;

namespace Simulator.Model;

/// <summary>How an amplifier's noise figure follows from its work.</summary>
internal enum AmplifierModel
{
    VariableGain,
    FixedGain,
    DualStage,
    OpenRoadm,
    OpenRoadmPreamp,
    OpenRoadmBooster,
}

/// <summary>What an amplifier has to do.</summary>
/// <param name="InputDbm">Of one carrier.</param>
internal readonly record struct AmplifierDuty(double Gain, double InputDbm, double SpacingGhz);

/// <summary>A kind of amplifier. Its gains and noise figures are in dB.</summary>
internal sealed record AmplifierType(string Id, AmplifierModel Model, double MinGain, double MaxGain)
{
    /// <summary>OpenROADM states OSNR by the input power in this width.</summary>
    private const double OpenRoadmGhz = 50;

    /// <summary>h f over 0.1 nm in the C band: the noise of a figure of 0 dB.</summary>
    private const double QuantumDbm = -58;

    /// <summary>Its noise figure at full gain.</summary>
    public double? Nf { get; init; }

    /// <summary>With variable gain, its noise figure at the least gain.</summary>
    public double? NfAtMinGain { get; init; }

    /// <summary>For OpenROADM, its OSNR as a polynomial in its input power, from the highest order down.</summary>
    public ImmutableArray<double>? OsnrPolynomial { get; init; }

    /// <summary>With two stages, the ids of their types.</summary>
    public ImmutableArray<string>? Stages { get; init; }

    /// <summary>The most that it sends, over all carriers.</summary>
    public double? MaxDbm { get; init; }

    /// <summary>Whether it pumps the fibre before it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Raman { get; init; }

    /// <summary>Whether it may be chosen where a line names no type.</summary>
    public bool ForDesign { get; init; } = true;

    internal double NoiseFigure(AmplifierDuty duty, Equipment equipment)
    {
        if (Model == AmplifierModel.DualStage)
            return OfStages(duty, equipment);

        // Under its least gain it works behind an attenuator.
        var shortfall = Math.Max(0, MinGain - duty.Gain);
        var input = duty.InputDbm + Decibels.Of(OpenRoadmGhz / duty.SpacingGhz);
        return shortfall + Model switch
        {
            AmplifierModel.VariableGain when MinGain < MaxGain => AtGain(duty.Gain + shortfall),
            AmplifierModel.OpenRoadm => input - QuantumDbm - OsnrByPolynomial(input),
            AmplifierModel.OpenRoadmPreamp => input - QuantumDbm - OsnrOfOpenRoadmPreamp(input),
            AmplifierModel.OpenRoadmBooster => double.NegativeInfinity,
            _ => Nf!.Value,
        };
    }

    /// <summary>The mask of the OpenROADM agreement: a slope of 4/7, up to 33 dB.</summary>
    private static double OsnrOfOpenRoadmPreamp(double inputDbm) => Math.Min((4 * inputDbm + 275) / 7, 33);

    private double OsnrByPolynomial(double inputDbm) =>
        OsnrPolynomial!.Value.Aggregate((sum, next) => sum * inputDbm + next);

    private double AtGain(double gain)
    {
        var best = Decibels.ToRatio(Nf!.Value);
        var worst = Decibels.ToRatio(NfAtMinGain!.Value);
        var figure = best + (worst - best) * (InnerLoss(gain) - 1) / (InnerLoss(MinGain) - 1);

        // Far beyond its full gain, the curve could promise an amplifier that takes noise away.
        return Decibels.Of(Math.Max(figure, Math.Min(best, 1)));
    }

    /// <summary>Gain is taken off between its two coils, which lets the second one's noise count for more.</summary>
    private double InnerLoss(double gain)
    {
        var reduction = MaxGain - gain;
        return Decibels.ToRatio(reduction + Math.Max(reduction, 0));
    }

    /// <summary>Friis's formula, with the first stage at full gain.</summary>
    private double OfStages(AmplifierDuty duty, Equipment equipment)
    {
        var first = equipment.AmplifierNamed(Stages!.Value[0])!;
        var second = equipment.AmplifierNamed(Stages.Value[1])!;
        var ofFirst = first.NoiseFigure(duty with { Gain = first.MaxGain }, equipment);
        var rest = duty with { Gain = duty.Gain - first.MaxGain, InputDbm = duty.InputDbm + first.MaxGain };
        var ofSecond = second.NoiseFigure(rest, equipment);
        return Decibels.Of(Decibels.ToRatio(ofFirst) + Decibels.ToRatio(ofSecond - first.MaxGain));
    }
}
