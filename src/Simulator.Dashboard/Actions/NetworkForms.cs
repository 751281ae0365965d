using Simulator.Formats;

namespace Simulator.Dashboard;

/// <summary>The forms for commands about the network.</summary>
internal static class NetworkForms
{
    private const string UntilLabel = "Repair promised by, if known";

    public static Form Fail(Network network, string span = "")
    {
        var kind = new Field("type", "Kind", FieldKind.Choice, FailTypeOf(Part.Span))
        {
            Options = [.. Enum.GetValues<Part>().Select(FailTypeOf)],
            NameOfOption = type => type.Split('.')[0],
        };
        return new(
            "Fail a span, a node or a risk",
            "Fail",
            kind,
            IdField(Part.Span, SpansOf(network), span),
            IdField(Part.Node, NodesOf(network)),
            IdField(Part.Risk, [.. network.Spans.SelectMany(each => each.Risks).Distinct()]),
            new("until", UntilLabel, FieldKind.Time));

        Field IdField(Part part, string[] ids, string initial = "") =>
            new("id", Display.Capitalised(part.Name()), FieldKind.Text, initial)
            {
                Options = ids,
                IsRequired = true,
                Applies = () => kind.Text == FailTypeOf(part),
            };
    }

    public static Form ChangeRepairTime(Failure failure) => new(
        $"Change the repair time of {failure.Id}",
        "Change",
        Field.Fixed("type", FailTypeOf(failure.Part)),
        Field.Fixed("id", failure.Id),
        new("until", UntilLabel, FieldKind.Time, failure.Until is { } until ? TypedTime.Spell(until) : ""));

    public static Form ScheduleMaintenance(EngineState state, string span = "") => new(
        "Schedule maintenance",
        "Schedule",
        [
            Field.Fixed("type", "maintenance.schedule"),
            .. PlaceFields(state.Network, span, nodes: ""),
            TimeField("start", "+12h"),
            TimeField("end", "+18h"),
            new("id", "Id", FieldKind.Text, $"works-{state.Seq + 1}") { IsRequired = true },
        ]);

    public static Form ChangeMaintenance(EngineState state, Maintenance work)
    {
        Field[] startIfAhead = work.Start > state.Now ? [TimeField("start", TypedTime.Spell(work.Start))] : [];
        Field[] fields =
        [
            Field.Fixed("type", "maintenance.change"),
            Field.Fixed("id", work.Id),
            .. PlaceFields(state.Network, string.Join(", ", work.Spans), string.Join(", ", work.Nodes)),
            .. startIfAhead,
            TimeField("end", TypedTime.Spell(work.End)),
        ];
        return new Form($"Change {work.Id}", "Change", fields) { IsChange = true };
    }

    public static Form CancelMaintenance(string maintenance) => new(
        $"Cancel {maintenance}",
        "Cancel the maintenance",
        Field.Fixed("type", "maintenance.cancel"),
        Field.Fixed("id", maintenance));

    public static Form Replan() => new("Re-plan the unlit bookings", "Re-plan", Field.Fixed("type", "plan.optimize"));

    public static Form AddNode()
    {
        Field[] fields =
        [
            Field.Fixed("type", "node.add"),
            new("id", "Id", FieldKind.Text) { IsRequired = true },
            new("regenerates", "It can regenerate", FieldKind.Flag),
            new("lat", "Latitude", FieldKind.Number) { Help = "In degrees, for the map" },
            new("lon", "Longitude", FieldKind.Number),
        ];
        return new Form("Add a node", "Add", fields) { CanHurt = () => false };
    }

    public static string[] NodesOf(Network network) => [.. network.Nodes.Select(node => node.Id)];

    public static string[] SpansOf(Network network) => [.. network.Spans.Select(span => span.Id)];

    private static string FailTypeOf(Part part) => $"{part.Name()}.fail";

    private static Field TimeField(string name, string initial) =>
        new(name, Display.Capitalised(name), FieldKind.Time, initial) { IsRequired = true };

    private static Field[] PlaceFields(Network network, string spans, string nodes) =>
    [
        new("spans", "Spans", FieldKind.List, spans) { Options = SpansOf(network), Help = TermFields.ListHelp },
        new("nodes", "Nodes", FieldKind.List, nodes) { Options = NodesOf(network), Help = "With all their spans" },
    ];
}
