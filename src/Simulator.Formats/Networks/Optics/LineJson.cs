using System.Text.Json;
using Simulator.Contracts;
using static System.FormattableString;

namespace Simulator.Formats;

/// <summary>A span's lines in our own network format: what each of its directions is built of.</summary>
internal static class LineJson
{
    public const string FromA = "lineFromA";
    public const string FromB = "lineFromB";

    /// <summary>A metre.</summary>
    private const double ToleranceKm = 0.001;

    public static List<SpanLine> Read(Element element, Span span, Equipment equipment)
    {
        var lines = new List<SpanLine>();
        foreach (var (field, from, to) in new[] { (FromA, span.A, span.B), (FromB, span.B, span.A) })
        {
            if (element[field] is not { } line)
                continue;
            var elements = line.AsList().Select((item, place) => Read(item, place, equipment));
            lines.Add(new SpanLine(span.Id, from, to, span.Km, [.. elements]));
        }

        // Otherwise a length that was edited would leave the noise as it was.
        var km = lines.Max(line => (double?)line.Elements.OfType<FibreElement>().Sum(fibre => fibre.Km)) ?? span.Km;
        if (Math.Abs(km - span.Km) > ToleranceKm)
            element["km"]!.Fault(Invariant($"the fibres of the span's longer line add up to {km:0.###} km"));
        return lines;
    }

    public static void Write(Utf8JsonWriter json, Network network, Span span)
    {
        var forward = Link.Forward(network.SpanNumberOf(span.Id)!.Value);
        foreach (var (field, link) in new[] { (FromA, forward), (FromB, forward.Reverse) })
        {
            if (network.LineOf(link) is not { } line)
                continue;
            json.WritePropertyName(field);
            JsonSerializer.Serialize(json, line, MessageJson.Options);
        }
    }

    private static LineElement Read(Element item, int place, Equipment equipment)
    {
        var standIn = new AmplifierElement();
        var kind = item.Required("kind");
        LineElement element = kind?.Value switch
        {
            "fibre" or "fiber" => ReadFibre(item),
            "amplifier" => ReadAmplifier(item),
            "joint" => ReadJoint(item),
            "roadm" => place == 0 ? ReadRoadm(item) : kind.Wrong("this may only start a line", standIn),
            _ => kind?.Wrong("this must be fibre, amplifier, joint or roadm", standIn) ?? standIn,
        };
        if (EquipmentRules.Fault(equipment, element) is { } fault)
            item["type"]!.Fault(fault);
        return element;
    }

    private static FibreElement ReadFibre(Element fibre)
    {
        fibre.Expect("kind", "km", "type", "lossPerKm", "connectorIn", "connectorOut", "attenuator");
        return new FibreElement(fibre.Required("km")?.AsKm() ?? 0)
        {
            Type = fibre["type"]?.AsText(),
            LossPerKm = fibre["lossPerKm"]?.AsLossPerKm(),
            ConnectorIn = fibre["connectorIn"]?.AsLoss(),
            ConnectorOut = fibre["connectorOut"]?.AsLoss(),
            Attenuator = fibre["attenuator"]?.AsLoss(),
        };
    }

    private static AmplifierElement ReadAmplifier(Element amplifier)
    {
        amplifier.Expect("kind", "type", "deltaP", "gain", "attenuator");
        return new AmplifierElement
        {
            Type = amplifier["type"]?.AsText(),
            DeltaP = amplifier["deltaP"]?.AsDecibels(),
            Gain = amplifier["gain"]?.AsDecibels(),
            Attenuator = amplifier["attenuator"]?.AsLoss(),
        };
    }

    private static JointElement ReadJoint(Element joint)
    {
        joint.Expect("kind", "loss");
        return new JointElement(joint["loss"]?.AsLoss() ?? JointElement.UsualLoss);
    }

    private static RoadmElement ReadRoadm(Element roadm)
    {
        roadm.Expect("kind", "dbm");
        return new RoadmElement(roadm.Required("dbm")?.AsDecibels() ?? 0);
    }
}
