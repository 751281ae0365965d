using System.Text.Json;

namespace Simulator.Formats;

/// <summary>What a plan for <c>ports</c> adds: <c>switchCost</c> and, with bands, <c>bandSize</c> and <c>bandGroups</c>.</summary>
internal static class BandsJson
{
    public static Plan Read(Element root, Plan plan)
    {
        var (prices, listed) = (plan.Options.Objective == Objective.Ports ? root["switchCost"] : null, root["bandGroups"]);
        var options = plan.Options with
        {
            WavelengthCost = ReadCost(prices?["wavelength"]),
            BandCost = listed is null ? null : ReadCost(prices?["band"]),
        };
        if (listed is null)
            return plan with { Options = options };

        // In a file, only a group's own route says how far a circuit rides it.
        PlanBandGroup[] groups = [.. listed.AsList().Select(ReadGroup)];
        var hops = groups.DistinctBy(group => group.Id).ToDictionary(group => group.Id, group => group.Route.Length);
        var circuits = plan.Circuits.Select(each =>
            each with { Working = Measured(each.Working), Backup = each.Backup is { } way ? Measured(way) : null });
        return plan with { Options = options, BandGroups = groups, Circuits = [.. circuits] };

        NamedWay Measured(NamedWay way) =>
            way.BandGroups is { } ids ? way with { BandHops = [.. ids.Select(hops.GetValueOrDefault)] } : way;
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
        var cost = numbers is null ? null : SwitchCost.From([.. numbers.Children.Select(number => number.TryNumber() ?? double.NaN)]);
        if (cost is null)
            numbers?.Fault($"this must be {SwitchCost.Wanted}");
        return cost;
    }

    private static PlanBandGroup ReadGroup(Element group) => new(
        group.Text("id"),
        group.Text("source"),
        [.. group.Required("route")?.AsList().Select(span => span.AsText()) ?? []],
        group.Required("bands")?.AsInteger(1, 1 << 16) ?? 1,
        CircuitJson.ReadWindow(group) ?? Window.Always);

    private static void Write(Utf8JsonWriter json, string name, SwitchCost cost)
    {
        json.WriteStartArray(name);
        foreach (var number in (ReadOnlySpan<double>)[cost.Fixed, cost.PerPort, cost.Exponent])
            json.WriteNumberValue(number);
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
