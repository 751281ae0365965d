using System.Globalization;

namespace Simulator.Dashboard;

/// <summary>The forms for single commands.</summary>
internal static class Forms
{
    private const string TimeHelp = "2030-01-07 08:00 (UTC), or +2h";
    private const double LeastHoursOffered = 8;
    private const double MostHoursOffered = 7 * 24;

    /// <summary>On a fast clock, a booking should last long enough to be watched.</summary>
    private static readonly TimeSpan TimeToWatch = TimeSpan.FromSeconds(24);

    public static Form Book(EngineState state, double? speed)
    {
        var nodes = NodesOf(state.Network);
        var hoursToWatch = Math.Ceiling(TimeToWatch.TotalHours * (speed ?? 0));
        var hours = Math.Clamp(hoursToWatch, LeastHoursOffered, MostHoursOffered);
        Field[] fields =
        [
            Field.Fixed("type", "demand.submit"),
            new("source", "Source", FieldKind.Text) { Options = nodes },
            new("destination", "Destination", FieldKind.Text) { Options = nodes },
            new("setUp", "Set-up", FieldKind.Time, "now") { Help = TimeHelp },
            new("tearDown", "Tear-down", FieldKind.Time, $"+{hours}h"),
            SizeField(state.Network, booked: null),
            ProtectionField(state.Options.Protection),
            new("id", "Id", FieldKind.Text, $"booking-{state.Seq + 1}"),

            .. TermFields.Of(state.Network, booked: null),
        ];
        return new Form("Book a demand", "Book", fields) { CanHurt = false };
    }

    public static Form Change(Network network, Demand demand) => new(
        $"Change {demand.Id}",
        "Change",
        [
            Field.Fixed("type", "demand.change"),
            Field.Fixed("id", demand.Id),
            new("setUp", "Set-up", FieldKind.Time, AsTyped(demand.Service.Start)) { OnlyIfEdited = true, Help = TimeHelp },
            new("tearDown", "Tear-down", FieldKind.Time, AsTyped(demand.Window.End)) { OnlyIfEdited = true },
            SizeField(network, demand),
            ProtectionField(demand.Protection ?? Protection.None),
            .. TermFields.Of(network, demand),
        ]);

    public static Form Reroute(Network network, string demand) => new(
        $"Move {demand}",
        "Move",
        Field.Fixed("type", "demand.reroute"),
        Field.Fixed("id", demand),
        new("route", "Spans, from the source on", FieldKind.List)
        {
            Options = SpansOf(network),
            Help = "Empty for the shortest with room",
        },
        new("wavelengths", Display.Capitalised($"{network.ChannelWord}s"), FieldKind.Wavelengths)
        {
            Help = network.HasModes ? "All of each carrier, such as 0-5. Empty for any" : "Empty for any",
        });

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
            new("type", "Kind", FieldKind.Choice, "span.fail")
            {
                Options = ["span.fail", "node.fail", "risk.fail"],
                NameOfOption = type => type.Split('.')[0],
            },
            new("id", "Id", FieldKind.Text, span) { Options = [.. parts] },
            new("until", "Repair promised by, if known", FieldKind.Time) { Help = TimeHelp });
    }

    public static Form Maintain(EngineState state, string span = "") => new(
        "Schedule maintenance",
        "Schedule",
        Field.Fixed("type", "maintenance.schedule"),
        new("spans", "Spans", FieldKind.List, span) { Options = SpansOf(state.Network), Help = TermFields.ListHelp },
        new("nodes", "Nodes", FieldKind.List) { Options = NodesOf(state.Network), Help = "With all their spans" },
        new("id", "Id", FieldKind.Text, $"works-{state.Seq + 1}"),
        new("start", "Start", FieldKind.Time, "+12h") { Help = TimeHelp },
        new("end", "End", FieldKind.Time, "+18h"));

    public static Form Reschedule(Maintenance work) => new(
        $"Change {work.Id}",
        "Change",
        Field.Fixed("type", "maintenance.change"),
        Field.Fixed("id", work.Id),
        new("start", "Start", FieldKind.Time, AsTyped(work.Start)) { OnlyIfEdited = true, Help = TimeHelp },
        new("end", "End", FieldKind.Time, AsTyped(work.End)) { OnlyIfEdited = true });

    public static Form CallOff(string maintenance) => new(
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
            new("id", "Id", FieldKind.Text),
            new("regenerates", "It can regenerate", FieldKind.Flag),
            new("lat", "Latitude", FieldKind.Number) { Help = "In degrees, for the map" },
            new("lon", "Longitude", FieldKind.Number),
        ];
        return new Form("Add a node", "Add", fields) { CanHurt = false };
    }

    /// <summary>Lightpaths or, with modes, Gbit/s in their place.</summary>
    private static Field SizeField(Network network, Demand? booked)
    {
        if (!network.HasModes)
            return new("lightpaths", UnitNames.OfSize(network), FieldKind.Number, $"{booked?.Lightpaths ?? 1}");
        var gbps = (booked?.Gbps ?? network.Optics.LightpathGbps).ToString(CultureInfo.InvariantCulture);
        return new("gbps", UnitNames.OfSize(network), FieldKind.Number, gbps) { OnlyIfEdited = booked is not null };
    }

    private static Field ProtectionField(Protection initial) =>
        new("protection", "Protection", FieldKind.Choice, initial.Name())
        {
            Options = [.. Enum.GetValues<Protection>().Select(Names.Name)],
        };

    private static string[] NodesOf(Network network) => [.. network.Nodes.Select(node => node.Id)];

    private static string[] SpansOf(Network network) => [.. network.Spans.Select(span => span.Id)];

    private static string AsTyped(Instant instant) => Display.Time(instant, "yyyy-MM-dd HH:mm");
}
