using System.Globalization;

namespace Simulator.Dashboard;

/// <summary>The forms that book, change, move and cancel demands and series.</summary>
internal static class DemandForms
{
    private const double LeastHoursOffered = 8;
    private const double MostHoursOffered = 7 * 24;

    /// <summary>On a fast clock, a booking should last long enough to be watched.</summary>
    private static readonly TimeSpan TimeToWatch = TimeSpan.FromSeconds(24);

    /// <param name="forOthers">Whether it may be booked for another owner.</param>
    public static Form Book(EngineState state, double? speed, bool forOthers = false)
    {
        var hoursToWatch = Math.Ceiling(TimeToWatch.TotalHours * (speed ?? 0));
        var timing = new TimingFields(Math.Clamp(hoursToWatch, LeastHoursOffered, MostHoursOffered));
        Field[] owner = forOthers ? [OwnerField()] : [];
        Field[] fields =
        [
            Field.Fixed("type", "demand.submit"),
            .. EndFields(state.Network),
            SizeField(state.Network, booked: null),
            ProtectionField(state.Options.Protection),
            new("id", "Id", FieldKind.Text, $"booking-{state.Seq + 1}") { IsRequired = true },
            .. timing.All,
            TagsField(booking: null),
            .. owner,
            .. TermFields.Of(state.Network, booked: null),
        ];

        // Only some occurrences of a series may fit, and the user should know which before any is booked.
        return new Form("Book a demand", "Book", fields) { CanHurt = () => timing.IsSeries };
    }

    public static Form Change(EngineState state, Booking booking) =>
        Change($"Change {booking.Id}", booking.Id, TimingFields.Of(booking, state.Now), state.Network, booking);

    /// <param name="occurrence">The one whose terms the form starts from.</param>
    public static Form ChangeSeries(Network network, Booking occurrence)
    {
        var length = TimingFields.Spell(occurrence.Demand.Service.Duration);
        Field duration = new("duration", "Duration", FieldKind.Duration, length)
        {
            IsRequired = true,
            Help = "Of each occurrence that has not ended",
        };
        return Change($"Change the series {occurrence.Series}", occurrence.Series!, [duration], network, occurrence);
    }

    public static Form Reroute(Network network, Booking booking)
    {
        var present = booking.Circuit is { } circuit
            ? $"It runs over {string.Join(", ", network.SpanIds(circuit.Working.Route))}. "
            : "";
        return new(
            $"Move {booking.Id}",
            "Move",
            Field.Fixed("type", "demand.reroute"),
            Field.Fixed("id", booking.Id),
            new("route", "Spans, from the source on", FieldKind.List)
            {
                Options = NetworkForms.SpansOf(network),
                Help = $"{present}Empty for the shortest with room",
            },
            new("wavelengths", Display.Capitalised($"{network.ChannelWord}s"), FieldKind.Wavelengths)
            {
                Help = network.HasModes ? "All of each carrier, such as 0-5. Empty for any" : "Empty for any",
            });
    }

    public static Form Cancel(string demand) => Cancel($"Cancel {demand}", "Cancel the booking", demand);

    public static Form CancelSeries(string series) =>
        Cancel($"Cancel the series {series}", "Cancel the series", series);

    public static Field[] EndFields(Network network)
    {
        var nodes = NetworkForms.NodesOf(network);
        return
        [
            new("source", "Source", FieldKind.Text) { Options = nodes, IsRequired = true },
            new("destination", "Destination", FieldKind.Text) { Options = nodes, IsRequired = true },
        ];
    }

    public static Field ProtectionField(Protection initial) =>
        new("protection", "Protection", FieldKind.Choice, initial.Name())
        {
            Options = [.. Enum.GetValues<Protection>().Select(Names.Name)],
        };

    private static Form Cancel(string title, string verb, string id) =>
        new(title, verb, Field.Fixed("type", "demand.cancel"), Field.Fixed("id", id));

    private static Form Change(string title, string id, Field[] times, Network network, Booking booking)
    {
        Field[] fields =
        [
            Field.Fixed("type", "demand.change"),
            Field.Fixed("id", id),
            SizeField(network, booking.Demand),
            ProtectionField(booking.Demand.Protection ?? Protection.None),
            .. times,
            TagsField(booking),
            .. TermFields.Of(network, booking.Demand),
        ];
        return new Form(title, "Change", fields) { IsChange = true };
    }

    /// <summary>Lightpaths or, with modes, Gbit/s in their place.</summary>
    private static Field SizeField(Network network, Demand? booked)
    {
        var name = network.HasModes ? "gbps" : "lightpaths";
        var size = network.HasModes ? booked?.Gbps ?? network.Optics.LightpathGbps : booked?.Lightpaths ?? 1;
        var text = size.ToString(CultureInfo.InvariantCulture);
        return new(name, UnitNames.OfSize(network), FieldKind.Number, text) { IsRequired = true };
    }

    private static Field OwnerField() =>
        new("owner", "Owner", FieldKind.Text) { IsExtra = true, Help = "Empty for yourself" };

    private static Field TagsField(Booking? booking) =>
        new("tags", "Tags", FieldKind.Tags, TagText.Spell(booking?.Tags))
        {
            IsExtra = true,
            Help = $"Such as {TagText.Example}",
        };
}
