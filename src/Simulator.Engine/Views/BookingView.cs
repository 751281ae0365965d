using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Simulator.Engine;

/// <summary>
/// A booking, in the words of the events. It writes its own JSON, since each of the demand's terms is a field in its
/// midst.
/// </summary>
[JsonConverter(typeof(Converter))]
internal sealed class BookingView(Network network, Booking booking)
{
    public BookingStatus Status => booking.Status;

    public static BookingView Of(Network network, Booking booking) => new(network, booking);

    private void Write(Utf8JsonWriter json, JsonSerializerOptions options)
    {
        var demand = booking.Demand;
        var working = network.Name(demand, booking.Circuit?.Working);

        json.WriteStartObject();
        json.WriteString("demand", demand.Id);
        json.WriteString("status", Status.Name());
        json.WriteString("source", demand.Source);
        json.WriteString("destination", demand.Destination);
        json.WriteNumber("lightpaths", demand.Lightpaths);
        json.WriteString("setUp", demand.Service.Start.ToString());
        json.WriteString("tearDown", demand.Window.End.ToString());
        WriteIfAny("protection", demand.Protection);
        WriteIfAny("route", working?.Route);
        WriteIfAny("wavelengths", working?.Wavelengths);
        WriteIfAny("segments", working?.Segments);
        WriteIfAny("backup", network.Name(demand, booking.Circuit?.Backup));
        WriteIfAny("until", booking.Until);
        if (booking.Home is { } home)
            WriteIfAny(booking.HoldsClaim ? "claim" : "lostClaim", network.Name(demand, home.Circuit.Working));
        WriteIfTrue("unprotected", booking.IsUnprotected);
        foreach (var term in DemandTerms.Table)
            WriteTerm(term);
        WriteIfAny("owner", booking.Owner);
        WriteIfAny("series", booking.Series);
        WriteIfAny("tags", booking.Tags);
        WriteIfAny("bandGroups", working?.BandGroups);
        WriteIfAny("bandHops", working?.BandHops);
        json.WriteEndObject();

        void WriteTerm(DemandTerm term)
        {
            switch (term)
            {
                case FlagTerm flag:
                    WriteIfTrue(term.EventName, flag.Get(demand.Terms) is true);
                    break;
                case NumberTerm number:
                    WriteIfAny(term.EventName, number.Get(demand.Terms));
                    break;
                case NameTerm name:
                    WriteIfAny(term.EventName, name.Get(demand.Terms));
                    break;
                case IdsTerm list:
                    WriteIfAny(term.EventName, list.Get(demand.Terms));
                    break;
                case WavelengthsTerm list:
                    WriteIfAny(term.EventName, list.Get(demand.Terms));
                    break;
                default:
                    throw new UnreachableException($"The state cannot show a {term.GetType().Name}.");
            }
        }

        void WriteIfTrue(string name, bool flag)
        {
            if (flag)
                json.WriteBoolean(name, true);
        }

        void WriteIfAny<T>(string name, T value)
        {
            if (value is null)
                return;
            json.WritePropertyName(name);
            JsonSerializer.Serialize(json, value, options);
        }
    }

    private sealed class Converter : JsonConverter<BookingView>
    {
        public override BookingView Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            throw new NotSupportedException("A view is only ever written.");
        }

        public override void Write(Utf8JsonWriter writer, BookingView value, JsonSerializerOptions options) =>
            value.Write(writer, options);
    }
}
