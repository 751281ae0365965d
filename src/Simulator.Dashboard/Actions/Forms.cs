using System.Diagnostics;

namespace Simulator.Dashboard;

/// <summary>The forms for single commands.</summary>
internal static class Forms
{
    private const string TimeHelp = "2030-01-07 08:00 (UTC), or +2h";
    private const string ListHelp = "With commas between";
    private const double LeastHoursOffered = 8;
    private const double MostHoursOffered = 7 * 24;

    /// <summary>On a fast clock, a booking should last long enough to be watched.</summary>
    private static readonly TimeSpan TimeToWatch = TimeSpan.FromSeconds(24);

    public static Form Book(EngineState state, double? speed)
    {
        var nodes = NodesOf(state.Network);
        var hoursToWatch = Math.Ceiling(TimeToWatch.TotalHours * (speed ?? 0));
        var hours = Math.Clamp(hoursToWatch, LeastHoursOffered, MostHoursOffered);
        var terms = DemandTerms.Table.Select(term => TermField(term, state.Network));
        Field[] fields =
        [
            Field.Fixed("type", "demand.submit"),
            new("source", "Source", FieldKind.Text) { Options = nodes },
            new("destination", "Destination", FieldKind.Text) { Options = nodes },
            new("setUp", "Set-up", FieldKind.Time, "now") { Help = TimeHelp },
            new("tearDown", "Tear-down", FieldKind.Time, $"+{hours}h"),
            new("lightpaths", "Lightpaths", FieldKind.Number, "1"),
            ProtectionField(state.Options.Protection),
            new("id", "Id", FieldKind.Text, $"booking-{state.Seq + 1}"),

            // The check boxes stand together at the end.
            .. terms.OrderBy(field => field.Kind == FieldKind.Flag),
        ];
        return new Form("Book a demand", "Book", fields) { CanHurt = false };
    }

    public static Form Change(Demand demand) => new(
        $"Change {demand.Id}",
        "Change",
        Field.Fixed("type", "demand.change"),
        Field.Fixed("id", demand.Id),
        new("setUp", "Set-up", FieldKind.Time, AsTyped(demand.Window.Start)) { OnlyIfEdited = true, Help = TimeHelp },
        new("tearDown", "Tear-down", FieldKind.Time, AsTyped(demand.Window.End)) { OnlyIfEdited = true },
        new("lightpaths", "Lightpaths", FieldKind.Number, $"{demand.Lightpaths}"),
        ProtectionField(demand.Protection ?? Protection.None));

    public static Form Cancel(string demand) => new(
        $"Cancel {demand}",
        "Cancel the booking",
        Field.Fixed("type", "demand.cancel"),
        Field.Fixed("id", demand));

    public static Form Fail(Network network, string span = "")
    {
        var risks = network.Spans.SelectMany(each => each.Risks);
        var parts = SpansOf(network).Union(NodesOf(network)).Union(risks);
        return new(
            "Fail a span, a node or a risk",
            "Fail",
            new("type", "Kind", FieldKind.Choice, "span.fail") { Options = ["span.fail", "node.fail", "risk.fail"] },
            new("id", "Id", FieldKind.Text, span) { Options = [.. parts] },
            new("until", "Repair promised by, if known", FieldKind.Time) { Help = TimeHelp });
    }

    public static Form Maintain(EngineState state, string span = "") => new(
        "Schedule maintenance",
        "Schedule",
        Field.Fixed("type", "maintenance.schedule"),
        new("spans", "Spans", FieldKind.List, span) { Options = SpansOf(state.Network), Help = ListHelp },
        new("id", "Id", FieldKind.Text, $"works-{state.Seq + 1}"),
        new("start", "Start", FieldKind.Time, "+12h") { Help = TimeHelp },
        new("end", "End", FieldKind.Time, "+18h"));

    public static Form CallOff(string maintenance) => new(
        $"Cancel {maintenance}",
        "Cancel the maintenance",
        Field.Fixed("type", "maintenance.cancel"),
        Field.Fixed("id", maintenance));

    public static Form Replan() => new("Re-plan the unlit bookings", "Re-plan", Field.Fixed("type", "plan.optimize"));

    private static Field TermField(DemandTerm term, Network network) => term switch
    {
        FlagTerm => new(term.Name, term.Label, FieldKind.Flag),
        DistanceTerm => new(term.Name, term.Label, FieldKind.Number),
        PlacesTerm => new(term.Name, term.Label, FieldKind.List)
        {
            Options = [.. NodesOf(network), .. SpansOf(network)],
            Help = ListHelp,
        },
        _ => throw new UnreachableException($"A form cannot hold a {term.GetType().Name}."),
    };

    private static Field ProtectionField(Protection initial) =>
        new("protection", "Protection", FieldKind.Choice, initial.Name())
        {
            Options = [.. Enum.GetValues<Protection>().Select(Names.Name)],
        };

    private static string[] NodesOf(Network network) => [.. network.Nodes.Select(node => node.Id)];

    private static string[] SpansOf(Network network) => [.. network.Spans.Select(span => span.Id)];

    private static string AsTyped(Instant instant) => Display.Time(instant, "yyyy-MM-dd HH:mm");
}
