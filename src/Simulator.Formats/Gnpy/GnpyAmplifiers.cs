using System.Collections.Immutable;

namespace Simulator.Formats;

/// <summary>The amplifiers of GNPy's library, which it lists under <c>Edfa</c>.</summary>
internal sealed class GnpyAmplifiers
{
    private const double Tera = 1e12;
    private const string Advanced = "advanced_model";

    // What stands in for the measured curves of an advanced model: the noise figures of an ordinary amplifier.
    private const double OrdinaryNf = 6;
    private const double OrdinaryNfAtMinGain = 10;

    private readonly Findings findings;

    /// <summary>By a type's name, the notes on what the model leaves out of it.</summary>
    private readonly ILookup<string, string> leftOut;

    private readonly HashSet<string> ofSeveralBands;

    /// <param name="centreThz">An amplifier for another band than the one around this is never chosen.</param>
    public GnpyAmplifiers(IReadOnlyList<Element> entries, double? centreThz, Findings findings)
    {
        this.findings = findings;
        var notes =
            from entry in entries
            from note in LeftOutOf(entry)
            from name in GnpyLibrary.NamesOf(entry)
            select (Name: name, Note: note);
        leftOut = notes.ToLookup(each => each.Name, each => each.Note);
        var byBands = entries.ToLookup(entry => ModelOf(entry) == "multi_band");
        ofSeveralBands = [.. byBands[true].SelectMany(GnpyLibrary.NamesOf)];

        AmplifierType[] types =
        [
            .. from entry in byBands[false]
               let type = Read(entry, centreThz)
               from name in GnpyLibrary.NamesOf(entry)
               select type with { Id = name },
        ];
        Types = [.. types.Select(type => type.Stages is { } stages ? WithLimitsOf(stages, type, types) : type)];
    }

    public ImmutableArray<AmplifierType> Types { get; }

    public ImmutableArray<string> OfOneBand(ImmutableArray<string> ids) => ids.RemoveAll(ofSeveralBands.Contains);

    /// <param name="named">The types that the network uses, besides those that a design may choose.</param>
    public void NoteLeftOut(HashSet<string> named)
    {
        var used = Types.Where(type => type.ForDesign || named.Contains(type.Id));
        foreach (var id in used.SelectMany(type => (type.Stages ?? []).Prepend(type.Id)).Distinct())
        {
            foreach (var note in leftOut[id])
                findings.Tally(note, Words.Quote(id));
        }
    }

    private static IEnumerable<string> LeftOutOf(Element entry)
    {
        var standIn = $"noise figures from {OrdinaryNf} to {OrdinaryNfAtMinGain} dB";
        if (ModelOf(entry) == Advanced)
            yield return $"advanced amplifier models are left out, and these get {standIn}";
        if (entry["out_voa_auto"]?.AsFlag() is true)
            yield return "'out_voa_auto' is left out, and these get no attenuator that the topology does not state";
        if (entry["default_config_from_json"] is not null)
            yield return "'default_config_from_json' is left out, and these have no ripple in gain or noise";
    }

    /// <summary>The YANG form puts its module before the name.</summary>
    private static string ModelOf(Element entry) => entry["type_def"]?.Value?.Split(':')[^1] ?? "variable_gain";

    private static AmplifierType Read(Element entry, double? centreThz)
    {
        var isForOtherBand = entry["f_min"]?.AsThz(Tera) > centreThz || entry["f_max"]?.AsThz(Tera) < centreThz;
        var hasStages = ModelOf(entry) == "dual_stage";
        var type = new AmplifierType("", default, Decibels("gain_min"), hasStages ? 0 : Decibels("gain_flatmax"))
        {
            MaxDbm = entry["p_max"]?.AsDecibels(),
            Raman = entry["raman"]?.AsFlag() ?? false,
            ForDesign = !isForOtherBand && (entry["allowed_for_design"]?.AsFlag() ?? false),
        };
        return ModelOf(entry) switch
        {
            "variable_gain" => type with { Nf = Decibels("nf_min"), NfAtMinGain = Decibels("nf_max") },
            Advanced => type with { Nf = OrdinaryNf, NfAtMinGain = OrdinaryNfAtMinGain },
            "fixed_gain" => type with { Model = AmplifierModel.FixedGain, Nf = Decibels("nf0") },
            "dual_stage" => type with
            {
                Model = AmplifierModel.DualStage,
                Stages = [entry.Text("preamp_variety"), entry.Text("booster_variety")],
            },
            "openroadm" => type with { Model = AmplifierModel.OpenRoadm, OsnrPolynomial = PolynomialOf(entry) },
            "openroadm_preamp" => type with { Model = AmplifierModel.OpenRoadmPreamp },
            "openroadm_booster" => type with { Model = AmplifierModel.OpenRoadmBooster },
            _ => entry["type_def"]!.Wrong("this is no model of an amplifier that is known", type),
        };

        double Decibels(string field) => entry.Required(field)?.AsDecibels() ?? 0;
    }

    /// <summary>The YANG form gives each coefficient with its place in the list.</summary>
    private static ImmutableArray<double> PolynomialOf(Element entry)
    {
        if (entry["nf_coef"] is not { IsList: true, Children.Count: > 0 } list)
            return entry.Wrong<ImmutableArray<double>>("'nf_coef' must be a list of numbers", []);

        var inOrder = list.Children.OrderBy(item => item["coef_order"]?.TryNumber());
        return [.. inOrder.Select(item => (item["nf_coef"] ?? item).AsNumber())];
    }

    /// <summary>Two stages have the gain of both, and the power of the second.</summary>
    private static AmplifierType WithLimitsOf(ImmutableArray<string> stages, AmplifierType type, AmplifierType[] all)
    {
        var known = stages.Select(id => Array.Find(all, each => each.Id == id)).ToList();
        return type with { MaxGain = known.Sum(stage => stage?.MaxGain ?? 0), MaxDbm = known[^1]?.MaxDbm };
    }
}
