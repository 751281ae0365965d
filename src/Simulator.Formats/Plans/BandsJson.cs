using System.Text.Json;

namespace Simulator.Formats;

/// <summary>
/// What a plan for <c>ports</c> adds: <c>switchCost</c> and, with bands, <c>bandSize</c> and <c>bandGroups</c>.
/// </summary>
internal static class BandsJson
{
    private const int MostBandsInGroup = 1 << 16;

    public static Plan Read(Element root, Plan plan)
    {
        var prices = plan.Options.Objective == Objective.Ports ? root["switchCost"] : null;
        var groupList = root["bandGroups"];
        var options = plan.Options with
        {
            WavelengthCost = ReadCost(prices?["wavelength"]),
            BandCost = groupList is null ? null : ReadCost(prices?["band"]),
        };
        if (groupList is null)
            return plan with { Options = options };

        // In a file, only a group's own route says how far a circuit rides it.
        PlanBandGroup[] groups = [.. groupList.AsList().Select(ReadGroup)];
        var hopsByGroup = groups
            .DistinctBy(group => group.Id)
            .ToDictionary(group => group.Id, group => group.Route.Length);
        var circuits = plan.Circuits.Select(circuit => circuit with
        {
            Working = WithBandHops(circuit.Working),
            Backup = circuit.Backup is { } backup ? WithBandHops(backup) : null,
            Spells = circuit.Spells?.Select(SpellWithBandHops).ToArray(),
        });
        return plan with { Options = options, BandGroups = groups, Circuits = [.. circuits] };

        Spell SpellWithBandHops(Spell spell) => spell with
        {
            Working = WithBandHops(spell.Working),
            Backup = spell.Backup is { } backup ? WithBandHops(backup) : null,
        };

        NamedWay WithBandHops(NamedWay way) =>
            way.BandGroups is { } ids ? way with { BandHops = [.. ids.Select(hopsByGroup.GetValueOrDefault)] } : way;
    }

    public static void WritePrices(JsonLayout layout, Plan plan)
    {
        if (plan.Options.Objective != Objective.Ports)
            return;
        layout.Number("bandSize", plan.BandGroups is null ? null : plan.Options.BandSize);
        layout.Object("switchCost", json =>
        {
            Write(json, "wavelength", plan.Options.WavelengthPrice);
            Write(json, "band", plan.Options.BandPrice);
        });
    }

    public static void WriteGroups(JsonLayout layout, Plan plan)
    {
        if (plan.BandGroups is { } groups)
            layout.List("bandGroups", groups, Write);
    }

    private static SwitchCost? ReadCost(Element? numbers)
    {
        if (numbers is null)
            return null;
        var cost = SwitchCost.From([.. numbers.Children.Select(number => number.TryNumber() ?? double.NaN)]);
        if (cost is null)
            numbers.Fault($"this must be {SwitchCost.Wanted}");
        return cost;
    }

    private static PlanBandGroup ReadGroup(Element group) => new(
        group.Text("id"),
        group.Text("source"),
        group.Required("route")?.AsTexts() ?? [],
        group.Required("bands")?.AsInteger(1, MostBandsInGroup) ?? 1,
        CircuitJson.ReadWindow(group) ?? Window.Always);

    private static void Write(Utf8JsonWriter json, string name, SwitchCost cost)
    {
        json.WriteStartArray(name);
        json.WriteNumberValue(cost.Fixed);
        json.WriteNumberValue(cost.PerPort);
        json.WriteNumberValue(cost.Exponent);
        json.WriteEndArray();
    }

    private static void Write(Utf8JsonWriter json, PlanBandGroup group)
    {
        json.WriteString("id", group.Id);
        json.WriteString("source", group.Source);
        json.WriteList("route", group.Route);
        json.WriteNumber("bands", group.Bands);
        json.WriteString("setUp", group.Window.Start.ToString());
        json.WriteString("tearDown", group.Window.End.ToString());
    }
}
