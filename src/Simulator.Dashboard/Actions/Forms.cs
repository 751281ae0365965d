namespace Simulator.Dashboard;

/// <summary>The forms for single commands.</summary>
internal static class Forms
{
    private const string Times = "2030-01-07 08:00 (UTC), or +2h";

    public static Form Book(EngineState state, double? speed)
    {
        string[] nodes = [.. state.Network.Nodes.Select(node => node.Id)];
        // On a fast clock, a booking should last long enough to be watched.
        var hours = Math.Clamp(Math.Ceiling(TimeSpan.FromSeconds(24).TotalHours * speed ?? 0), 8, 168);
        return new(
            "Book a demand", "Book", Field.Fixed("type", "demand.submit"),
            new("source", "Source", FieldKind.Text) { Options = nodes },
            new("destination", "Destination", FieldKind.Text) { Options = nodes },
            new("setUp", "Set-up", FieldKind.Time, "now") { Help = Times },
            new("tearDown", "Tear-down", FieldKind.Time, $"+{hours}h"),
            new("lightpaths", "Lightpaths", FieldKind.Number, "1"),
            ProtectionField(state.Options.Protection),
            new("id", "Id", FieldKind.Text, $"booking-{state.Seq + 1}"),
            new("maxKm", "Longest route, in km", FieldKind.Number),
            new("avoid", "Spans and nodes to avoid", FieldKind.List)
            {
                Options = [.. nodes, .. SpansOf(state.Network)],
                Help = "With commas between",
            },
            new("duplex", "Duplex: both ways", FieldKind.Flag), new("pinned", "Pinned: never moved for cost", FieldKind.Flag))
        {
            CanHurt = false,
        };
    }

    public static Form Change(Demand demand) => new(
        $"Change {demand.Id}", "Change", Field.Fixed("type", "demand.change"), Field.Fixed("id", demand.Id),
        new("setUp", "Set-up", FieldKind.Time, Typed(demand.Window.Start)) { OnlyIfEdited = true, Help = Times },
        new("tearDown", "Tear-down", FieldKind.Time, Typed(demand.Window.End)) { OnlyIfEdited = true },
        new("lightpaths", "Lightpaths", FieldKind.Number, $"{demand.Lightpaths}"),
        ProtectionField(demand.Protection ?? Protection.None));

    public static Form Cancel(string demand) =>
        new($"Cancel {demand}", "Cancel the booking", Field.Fixed("type", "demand.cancel"), Field.Fixed("id", demand));

    public static Form Fail(Network network, string span = "") => new(
        "Fail a span, a node or a risk", "Fail",
        new("type", "Kind", FieldKind.Choice, "span.fail") { Options = ["span.fail", "node.fail", "risk.fail"] },
        new("id", "Id", FieldKind.Text, span)
        {
            Options = [.. SpansOf(network).Concat(network.Nodes.Select(node => node.Id)).Union(network.Spans.SelectMany(each => each.Risks))],
        },
        new("until", "Repair promised by, if known", FieldKind.Time) { Help = Times });

    public static Form Maintain(EngineState state, string span = "") => new(
        "Schedule maintenance", "Schedule", Field.Fixed("type", "maintenance.schedule"),
        new("spans", "Spans", FieldKind.List, span) { Options = SpansOf(state.Network), Help = "With commas between" },
        new("id", "Id", FieldKind.Text, $"works-{state.Seq + 1}"),
        new("start", "Start", FieldKind.Time, "+12h") { Help = Times },
        new("end", "End", FieldKind.Time, "+18h"));

    public static Form CallOff(string maintenance) =>
        new($"Cancel {maintenance}", "Cancel the maintenance", Field.Fixed("type", "maintenance.cancel"), Field.Fixed("id", maintenance));

    public static Form Replan() => new("Re-plan the unlit bookings", "Re-plan", Field.Fixed("type", "plan.optimize"));

    private static Field ProtectionField(Protection initial) =>
        new("protection", "Protection", FieldKind.Choice, initial.Name()) { Options = [.. Enum.GetValues<Protection>().Select(Names.Name)] };

    private static string[] SpansOf(Network network) => [.. network.Spans.Select(span => span.Id)];

    private static string Typed(Instant instant) => Display.Time(instant, "yyyy-MM-dd HH:mm");
}
