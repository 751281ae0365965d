using System.Collections.Immutable;
using System.Text.Json;

namespace Simulator.Formats;

/// <summary>The items of a plan's <c>circuits</c> and <c>rejected</c>.</summary>
internal static class CircuitJson
{
    public static PlanCircuit ReadCircuit(Element circuit)
    {
        return new PlanCircuit(circuit.Text("demand"), ReadLightpaths(circuit), ReadWay(circuit))
        {
            Gbps = circuit["gbps"]?.AsNumber(),
            Protection = circuit["protection"]?.As<Protection>() ?? Protection.None,
            Backup = circuit["backup"] is { } backup ? ReadWay(backup) : null,
            Window = circuit["setUp", "tearDown"] is null ? null : ReadWindow(circuit),
            IsChanged = circuit["changed"]?.AsFlag() ?? false,
            Source = circuit["source"]?.Value,
            Spells = circuit["spells"]?.AsList().Select(ReadSpell).ToArray(),
        };
    }

    public static void Write(Utf8JsonWriter json, PlanCircuit circuit)
    {
        json.WriteString("demand", circuit.Demand);
        json.WriteNumber("lightpaths", circuit.Lightpaths);
        json.WriteOptional("gbps", circuit.Gbps);
        json.WriteOptional("setUp", circuit.Window?.Start.ToString());
        json.WriteOptional("tearDown", circuit.Window?.End.ToString());
        Write(json, circuit.Working);
        if (circuit.Protection != Protection.None)
            json.WriteString("protection", circuit.Protection.Name());
        if (circuit.Backup is { } backup)
            json.WriteObject("backup", json => Write(json, backup));
        if (circuit.IsChanged)
            json.WriteBoolean("changed", true);
        json.WriteOptional("source", circuit.Source);
        if (circuit.Spells is not { } spells)
            return;

        json.WriteStartArray("spells");
        foreach (var spell in spells)
            json.WriteObject(json => Write(json, spell));
        json.WriteEndArray();
    }

    public static PlanRejection ReadRejection(Element rejection) =>
        new(rejection.Text("demand"), new Reason(rejection.Text("reason")), rejection["message"]?.AsText())
        {
            Blocked = rejection["blocked"]?.AsInteger(),
        };

    public static void Write(Utf8JsonWriter json, PlanRejection rejection)
    {
        json.WriteString("demand", rejection.Demand);
        json.WriteString("reason", rejection.Reason.Name);
        json.WriteOptional("message", rejection.Message);
        json.WriteOptional("blocked", rejection.Blocked);
    }

    private static Spell ReadSpell(Element spell) => new(
        ReadWindow(spell) ?? Window.Always,
        ReadLightpaths(spell),
        ReadWay(spell),
        spell["backup"] is { } backup ? ReadWay(backup) : null)
    {
        Protection = spell["protection"]?.As<Protection>() ?? Protection.None,
        Terms = TermsJson.Read(spell["terms"]),
    };

    private static void Write(Utf8JsonWriter json, Spell spell)
    {
        json.WriteString("setUp", spell.Window.Start.ToString());
        json.WriteString("tearDown", spell.Window.End.ToString());
        json.WriteNumber("lightpaths", spell.Lightpaths);
        Write(json, spell.Working);
        if (spell.Protection != Protection.None)
            json.WriteString("protection", spell.Protection.Name());
        if (spell.Backup is { } backup)
            json.WriteObject("backup", json => Write(json, backup));
        if (spell.Terms != default)
            json.WriteObject("terms", json => TermsJson.Write(json, spell.Terms));
    }

    /// <summary>Where there is a rate, the lightpaths follow from it.</summary>
    private static int ReadLightpaths(Element holder)
    {
        var count = holder["gbps"] is null ? holder.Required("lightpaths") : holder["lightpaths"];
        return count?.AsInteger(1, Limits.Wavelengths) ?? 1;
    }

    private static NamedWay ReadWay(Element way)
    {
        var route = way.Required("route")?.AsTexts() ?? [];
        var wavelengths = way["wavelengths"]?.AsList().Select(wavelength => wavelength.AsInteger()).ToImmutableArray();
        return new NamedWay(route, wavelengths)
        {
            Segments = way["segments"]?.AsList().Select(SegmentJson.Read).ToImmutableArray(),
            BandGroups = way["bandGroups"]?.AsTexts(),
        };
    }

    private static void Write(Utf8JsonWriter json, NamedWay way)
    {
        json.WriteList("route", way.Route);
        if (way.Wavelengths is { } wavelengths)
            json.WriteList("wavelengths", wavelengths);
        if (way.Segments is { } segments)
            SegmentJson.Write(json, segments);
        if (way.BandGroups is { } groups)
            json.WriteList("bandGroups", groups);
    }

    public static Window? ReadWindow(Element holder)
    {
        var setUp = holder.Required("setUp")?.AsInstant();
        var tearDown = holder.Required("tearDown")?.AsInstant();
        if (setUp is not { } start || tearDown is not { } end)
            return null;
        if (start < end)
            return new Window(start, end);
        holder["tearDown"]!.Fault("this must come after setUp");
        return null;
    }
}
