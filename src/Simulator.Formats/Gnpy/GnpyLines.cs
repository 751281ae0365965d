using System.Collections.Immutable;

namespace Simulator.Formats;

/// <summary>
/// Reads what the links of GNPy's topology are built of, and notes what the model leaves out of them.
/// </summary>
internal sealed class GnpyLines(GnpyLibrary library, Findings findings)
{
    /// <summary>The fields of a fibre or an amplifier that change its noise in GNPy, and not here.</summary>
    private static readonly string[] LeftOut =
    [
        "lumped_losses", "dispersion", "dispersion_slope", "dispersion_per_frequency", "effective_area", "gamma",
        "in_voa", "tilt_target",
    ];

    private readonly HashSet<string> checkedTerminals = [];

    /// <param name="chain">The elements between two terminals, of which there is at least one.</param>
    public ImmutableArray<LineElement> Read(Element terminal, IReadOnlyList<Element> chain)
    {
        var start = terminal.WithoutEmptyLeaves();
        var type = start["type_variety"] is { } named && Gnpy.HasType(start, "Roadm") ? RoadmNamed(named) : null;
        if (checkedTerminals.Add(start.Text("uid")))
            NoteLeftOutOfTerminal(start, type);

        var first = chain[0].Text("uid");
        var dbm = GnpyRoadm.DbmTowards(first, start["params"]) ?? GnpyRoadm.DbmTowards(first, type);
        LineElement[] roadm = dbm is { } own && own != library.Equipment.RoadmDbm ? [new RoadmElement(own)] : [];
        return [.. roadm, .. chain.Select(element => ReadElement(element.WithoutEmptyLeaves()))];
    }

    private static string NameOf(Element element) => Words.Quote(element.Text("uid"));

    /// <summary>GNPy writes an empty text for a type that it is to choose.</summary>
    private static string? TypeOf(Element element) =>
        element["type_variety"]?.AsText() is { Length: > 0 } type ? type : null;

    private static double? UnlessZero(double? loss) => loss == 0 ? null : loss;

    private static JointElement ReadJoint(Element joint) =>
        new(joint["params"]?["loss"]?.AsLoss() ?? JointElement.UsualLoss);

    private Element? RoadmNamed(Element type)
    {
        var settings = library.RoadmNamed(type.AsText());
        if (settings is null && type.Value != "default")
            type.Fault("the equipment has no such ROADM");
        return settings;
    }

    private void NoteLeftOutOfTerminal(Element terminal, Element? type)
    {
        if (!Gnpy.HasType(terminal, "Roadm"))
        {
            findings.Tally(
                "a line that starts at a transceiver is worked out as if a ROADM stood there",
                NameOf(terminal));
        }
        foreach (var settings in new[] { terminal["params"], type }.OfType<Element>())
            GnpyRoadm.NoteLeftOut(settings, NameOf(terminal), library.Equipment, findings);
    }

    private LineElement ReadElement(Element element)
    {
        LineElement read = element switch
        {
            _ when Gnpy.HasType(element, "Fiber") => ReadFibre(element),
            _ when Gnpy.HasType(element, "Edfa") => ReadAmplifier(element),
            _ when Gnpy.HasType(element, "Fused") => ReadJoint(element),
            _ when Gnpy.HasType(element, "Multiband_amplifier") => ReadMultiband(element),
            _ => (element["type"] ?? element).Wrong("this is no fibre, amplifier or joint", new JointElement(0)),
        };
        if (EquipmentRules.Fault(library.Equipment, read) is { } fault)
            element["type_variety"]!.Fault(fault);

        foreach (var field in LeftOut)
        {
            var value = element["params"]?[field] ?? element["operational"]?[field];
            if (value is { Children.Count: > 0 } || value?.TryNumber() is not (null or 0))
                findings.Tally($"an element's own '{field}' is left out", NameOf(element));
        }

        return read;
    }

    private FibreElement ReadFibre(Element fibre)
    {
        if (Gnpy.HasType(fibre, "RamanFiber"))
            findings.Tally("the pumps of Raman fibre are left out, and these count as plain fibre", NameOf(fibre));

        var parameters = fibre["params"];
        var loss = parameters?["loss_coef", "loss_coef_per_frequency"];
        var varies = loss is { Children.Count: > 0 };
        if (varies)
            findings.Tally("loss that varies with frequency is left out, and these get the usual loss", NameOf(fibre));

        var km = Math.Round(Gnpy.KmOf(fibre), Gnpy.DecimalsOfKm);
        return new FibreElement(km >= 0 ? km : parameters!["length"]!.Wrong("this must not be below 0", 0.0))
        {
            Type = TypeOf(fibre),
            LossPerKm = varies ? null : loss?.AsLossPerKm(),
            ConnectorIn = parameters?["con_in"]?.AsLoss(),
            ConnectorOut = parameters?["con_out"]?.AsLoss(),
            Attenuator = UnlessZero(parameters?["att_in"]?.AsLoss()),
        };
    }

    private AmplifierElement ReadAmplifier(Element amplifier)
    {
        if (amplifier["params"]?["out_voa_auto"]?.AsFlag() is true)
            findings.Tally("an element's own 'out_voa_auto' is left out", NameOf(amplifier));

        var settings = amplifier["operational"];
        return new AmplifierElement
        {
            Type = TypeOf(amplifier),
            DeltaP = settings?["delta_p"]?.AsDecibels(),
            Gain = library.KeepsGains ? settings?["gain_target"]?.AsDecibels() : null,
            Attenuator = UnlessZero(settings?["out_voa"]?.AsLoss()),
        };
    }

    private AmplifierElement ReadMultiband(Element amplifier)
    {
        findings.Tally(
            "several bands are left out, and an amplifier for one is chosen in place of these",
            NameOf(amplifier));
        return new AmplifierElement();
    }
}
