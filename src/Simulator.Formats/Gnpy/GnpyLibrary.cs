using System.Collections.Immutable;

namespace Simulator.Formats;

/// <summary>
/// GNPy's equipment library, plain or in its YANG form, with the one transceiver that the user names.
/// </summary>
internal sealed class GnpyLibrary
{
    private readonly Element root;
    private readonly Findings findings;
    private readonly GnpyAmplifiers amplifiers;

    private GnpyLibrary(Element root, string? transceiver, Findings findings)
    {
        this.root = root;
        this.findings = findings;
        if (transceiver is not null)
            Transceiver = GnpyTransceiver.Read(TransceiverNamed(transceiver), transceiver, findings);
        amplifiers = new GnpyAmplifiers(Entries("Edfa"), Transceiver?.CentreThz, findings);
        Equipment = ReadEquipment();
        KeepsGains = DefaultOf("Span")?["power_mode"]?.AsFlag() is false;
        findings.Conclude();
        if (EquipmentRules.Fault(Equipment) is { } fault)
            throw findings.Fatal(null, fault);

        if (Entries("SI").Count > 1)
            findings.Note("several bands are left out: of its entries under 'SI', one gives the power and the margin");
        NoteTransmitterPower();
        if (DefaultOf("Roadm") is { } roadm)
            GnpyRoadm.NoteLeftOut(roadm, "the default ROADM", Equipment, findings);
        findings.Conclude();
    }

    public Equipment Equipment { get; }

    /// <summary>Null if the user names none.</summary>
    public GnpyTransceiver? Transceiver { get; }

    /// <summary>Whether an amplifier keeps the gain that a topology states, and not a power.</summary>
    public bool KeepsGains { get; }

    private string TransceiverChoices
    {
        get
        {
            var names = Entries("Transceiver").SelectMany(NamesOf).Select(Words.Quote).ToList();
            return names.Count > 0 ? $"It has {Names.List(names)}" : "It has none";
        }
    }

    /// <summary>Null if the options name no library.</summary>
    /// <exception cref="InputException">It has faults, or lacks the transceiver.</exception>
    public static GnpyLibrary? Read(ReadOptions options)
    {
        if (options.Equipment is not { } path)
            return null;

        // The options that say how text is spelt are meant for the user's tables.
        var own = new ReadOptions
        {
            Note = options.Note,
            Met = options.Met,
            MaxUnpackedBytes = options.MaxUnpackedBytes,
        };
        using var source = Source.Open(path, own);
        var root = source.Syntax == Syntax.Json ? Unwrap(JsonTree.Read(source)) : null;
        const string NoLibrary = "this is no equipment library of GNPy's, which is JSON with 'Edfa' and 'Fiber'";
        return root is null
            ? throw source.Findings.Fatal(null, NoLibrary)
            : new GnpyLibrary(root.WithoutEmptyLeaves(), options.Transceiver, source.Findings);
    }

    /// <summary>An entry's <c>type_variety</c>, and any other names that it goes by.</summary>
    public static IEnumerable<string> NamesOf(Element entry) =>
        (entry["other_name"]?.AsTexts() ?? []).Prepend(entry.Text("type_variety")).Distinct();

    /// <summary>Null if the library has no such type.</summary>
    public Element? RoadmNamed(string type) => type == "default"
        ? DefaultOf("Roadm")
        : Entries("Roadm").FirstOrDefault(entry => entry["type_variety"]?.Value == type);

    public InputException LacksTransceiver() => findings.Fatal(
        null,
        $"--equipment needs --transceiver, since the network has no modes of its own. {TransceiverChoices}");

    public void NoteLeftOutOfAmplifiers(IEnumerable<SpanLine> lines)
    {
        var named = lines.SelectMany(line => line.Elements).OfType<AmplifierElement>().Select(each => each.Type);
        amplifiers.NoteLeftOut([.. named.OfType<string>(), .. Equipment.Boosters, .. Equipment.Preamps]);
        findings.Conclude();
    }

    private static Element? Unwrap(Element root)
    {
        if (root["Edfa"] is not null && root["Fiber"] is not null)
            return root;
        var inner = root["gnpy-eqpt-config:equipment", "gnpy-api:api", "gnpy-api:equipment"];
        return inner is null ? null : Unwrap(inner);
    }

    private static (double Least, double Most, double Step)? OffsetsOf(Element? span)
    {
        if (span?["delta_power_range_db", "delta_power_range_dict_db"] is not { } range)
            return null;

        Element?[] values = range.IsList
            ? [.. range.Children]
            : [range["min_value"], range["max_value"], range["step"]];
        return values is [{ } least, { } most, { } step]
            ? (least.AsDecibels(), most.AsDecibels(), step.AsLoss())
            : range.Wrong("this must give the least offset, the greatest and the step", (0.0, 0.0, 0.0));
    }

    private IReadOnlyList<Element> Entries(string kind) => root[kind]?.AsList() ?? [];

    private Element? DefaultOf(string kind) =>
        Entries(kind).OrderBy(entry => entry["type_variety"]?.Value is not (null or "default")).FirstOrDefault();

    private Element TransceiverNamed(string name) =>
        Entries("Transceiver").FirstOrDefault(entry => NamesOf(entry).Contains(name))
        ?? throw findings.Fatal(
            root["Transceiver"]?.Line,
            $"there is no transceiver {Words.Quote(name)}. {TransceiverChoices}");

    /// <summary>A ROADM only attenuates, so in GNPy a weak transmitter leaves it below its target.</summary>
    private void NoteTransmitterPower()
    {
        if (DefaultOf("SI")?["tx_power_dbm"]?.AsDecibels() is not { } dbm)
            return;
        if (dbm != Equipment.PowerDbm || dbm < Equipment.RoadmDbm)
        {
            findings.Note(
                "'tx_power_dbm' is left out: a carrier leaves its first ROADM with the power that the ROADM is set to");
        }
    }

    private Equipment ReadEquipment()
    {
        var usual = Equipment.Usual;
        var signal = DefaultOf("SI");
        var span = DefaultOf("Span");
        var roadm = DefaultOf("Roadm");
        var offsets = OffsetsOf(span);
        var unitsInKm = 1 / Gnpy.KmInUnitOf(span);
        if (span?["power_slope", "span_loss_ref"] is not null)
        {
            findings.Note(
                "'power_slope' and 'span_loss_ref' are left out: power rises by 0.3 dB for each dB of loss over 20");
        }

        return new Equipment
        {
            Margin = signal?["sys_margins"]?.AsDecibels() ?? usual.Margin,
            PowerDbm = signal?["power_dbm"]?.AsDecibels() ?? usual.PowerDbm,
            MinDeltaP = offsets?.Least ?? usual.MinDeltaP,
            MaxDeltaP = offsets?.Most ?? usual.MaxDeltaP,
            DeltaPStep = offsets?.Step ?? usual.DeltaPStep,
            RoadmDbm = roadm?["target_pch_out_db"]?.AsDecibels() ?? usual.RoadmDbm,
            AddDropOsnr = roadm?["add_drop_osnr"]?.AsDecibels() ?? usual.AddDropOsnr,
            MaxSectionKm = span?["max_length"]?.AsSectionKm(unitsInKm) ?? usual.MaxSectionKm,
            ConnectorIn = span?["con_in"]?.AsLoss() ?? usual.ConnectorIn,
            ConnectorOut = span?["con_out"]?.AsLoss() ?? usual.ConnectorOut,
            Ageing = span?["EOL"]?.AsLoss() ?? usual.Ageing,
            Padding = span?["padding"]?.AsLoss() ?? usual.Padding,
            ExtendedGain = span?["target_extended_gain"]?.AsDecibels() ?? usual.ExtendedGain,
            RamanLossPerKm = span?["max_fiber_lineic_loss_for_raman"]?.AsLoss() ?? usual.RamanLossPerKm,
            Boosters = amplifiers.OfOneBand(GnpyRoadm.Boosters(roadm)),
            Preamps = amplifiers.OfOneBand(GnpyRoadm.Preamps(roadm)),
            Fibres = ReadFibres(),
            Amplifiers = amplifiers.Types,
        };
    }

    private ImmutableArray<FibreType> ReadFibres()
    {
        FibreType[] plain = [.. Entries("Fiber").Select(ReadFibre)];
        var raman = Entries("RamanFiber").Select(ReadFibre).ExceptBy(plain.Select(type => type.Id), type => type.Id);
        return [.. plain, .. raman];
    }

    private FibreType ReadFibre(Element fibre)
    {
        var id = fibre.Text("type_variety");
        if (fibre["dispersion_per_frequency", "dispersion_slope"] is not null)
            findings.Tally("dispersion that varies with frequency is left out", Words.Quote(id));

        var areaOtherwise = fibre["gamma"] is { } gamma
            ? Math.Round(FibreType.AreaFor(gamma.AsGamma()), digits: 3)
            : FibreType.Standard.EffectiveArea;
        return new FibreType(
            id,
            fibre["dispersion"]?.AsDispersion(FibreType.DispersionUnit) ?? FibreType.Standard.Dispersion,
            fibre["effective_area"]?.AsEffectiveArea(FibreType.AreaUnit) ?? areaOtherwise);
    }
}
