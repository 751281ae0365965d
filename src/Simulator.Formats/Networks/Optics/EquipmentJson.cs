using System.Collections.Immutable;

namespace Simulator.Formats;

/// <summary>Reads the <c>equipment</c> of our own network format. What it leaves out has its usual value.</summary>
internal static class EquipmentJson
{
    private const string NoObject = "this must be an object. A library of GNPy's is named with --equipment";

    public static Equipment Read(Element element, Findings findings)
    {
        if (element.IsList || element.Value is not null)
            return element.Wrong(NoObject, Equipment.Usual);

        var faultsBefore = findings.FaultCount;
        var equipment = ReadFields(element);
        if (findings.FaultCount == faultsBefore && EquipmentRules.Fault(equipment) is { } fault)
            element.Fault(fault);
        return equipment;
    }

    private static Equipment ReadFields(Element fields)
    {
        fields.Expect(
            "bandGhz", "margin", "powerDbm", "minDeltaP", "maxDeltaP", "deltaPStep", "roadmDbm", "addDropOsnr",
            "maxSectionKm", "lossPerKm", "connectorIn", "connectorOut", "ageing", "padding", "extendedGain",
            "ramanLossPerKm", "boosters", "preamps", "fibres", "amplifiers");
        var usual = Equipment.Usual;
        return new Equipment
        {
            BandGhz = fields["bandGhz"]?.AsGhz() ?? usual.BandGhz,
            Margin = fields["margin"]?.AsDecibels() ?? usual.Margin,
            PowerDbm = fields["powerDbm"]?.AsDecibels() ?? usual.PowerDbm,
            MinDeltaP = fields["minDeltaP"]?.AsDecibels() ?? usual.MinDeltaP,
            MaxDeltaP = fields["maxDeltaP"]?.AsDecibels() ?? usual.MaxDeltaP,
            DeltaPStep = fields["deltaPStep"]?.AsLoss() ?? usual.DeltaPStep,
            RoadmDbm = fields["roadmDbm"]?.AsDecibels() ?? usual.RoadmDbm,
            AddDropOsnr = fields["addDropOsnr"]?.AsDecibels() ?? usual.AddDropOsnr,
            MaxSectionKm = fields["maxSectionKm"]?.AsSectionKm() ?? usual.MaxSectionKm,
            LossPerKm = fields["lossPerKm"]?.AsLossPerKm() ?? usual.LossPerKm,
            ConnectorIn = fields["connectorIn"]?.AsLoss() ?? usual.ConnectorIn,
            ConnectorOut = fields["connectorOut"]?.AsLoss() ?? usual.ConnectorOut,
            Ageing = fields["ageing"]?.AsLoss() ?? usual.Ageing,
            Padding = fields["padding"]?.AsLoss() ?? usual.Padding,
            ExtendedGain = fields["extendedGain"]?.AsDecibels() ?? usual.ExtendedGain,
            RamanLossPerKm = fields["ramanLossPerKm"]?.AsLoss() ?? usual.RamanLossPerKm,
            Boosters = fields["boosters"]?.AsTexts() ?? [],
            Preamps = fields["preamps"]?.AsTexts() ?? [],
            Fibres = fields["fibres"]?.AsList().Select(ReadFibre).ToImmutableArray() ?? usual.Fibres,
            Amplifiers = fields["amplifiers"]?.AsList().Select(ReadAmplifier).ToImmutableArray() ?? usual.Amplifiers,
        };
    }

    private static FibreType ReadFibre(Element fibre)
    {
        fibre.Expect("id", "dispersion", "effectiveArea");
        return new FibreType(
            fibre.Text("id"),
            fibre["dispersion"]?.AsDispersion() ?? FibreType.Standard.Dispersion,
            fibre["effectiveArea"]?.AsEffectiveArea() ?? FibreType.Standard.EffectiveArea);
    }

    private static AmplifierType ReadAmplifier(Element amplifier)
    {
        amplifier.Expect(
            "id", "model", "minGain", "maxGain", "nf", "nfAtMinGain", "osnrPolynomial", "stages",
            "maxDbm", "raman", "forDesign");
        var model = amplifier["model"]?.As<AmplifierModel>() ?? AmplifierModel.VariableGain;
        var type = new AmplifierType(amplifier.Text("id"), model, Decibels("minGain"), Decibels("maxGain"))
        {
            MaxDbm = amplifier["maxDbm"]?.AsDecibels(),
            Raman = amplifier["raman"]?.AsFlag() ?? false,
            ForDesign = amplifier["forDesign"]?.AsFlag() ?? true,
        };
        return model switch
        {
            AmplifierModel.VariableGain => type with { Nf = Decibels("nf"), NfAtMinGain = Decibels("nfAtMinGain") },
            AmplifierModel.FixedGain => type with { Nf = Decibels("nf") },
            AmplifierModel.DualStage => type with { Stages = ReadStages(amplifier.Required("stages")) },
            AmplifierModel.OpenRoadm =>
                type with { OsnrPolynomial = ReadPolynomial(amplifier.Required("osnrPolynomial")) },
            _ => type,
        };

        double Decibels(string field) => amplifier.Required(field)?.AsDecibels() ?? 0;
    }

    private static ImmutableArray<string>? ReadStages(Element? stages) => stages is null or { Children.Count: 2 }
        ? stages?.AsTexts()
        : stages.Wrong<ImmutableArray<string>>("this must be two ids", []);

    private static ImmutableArray<double>? ReadPolynomial(Element? list) => list is null or { Children.Count: > 0 }
        ? list?.AsList().Select(coefficient => coefficient.AsNumber()).ToImmutableArray()
        : list.Wrong<ImmutableArray<double>>("this must be a list of numbers", []);
}
