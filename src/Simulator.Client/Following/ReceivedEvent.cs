using System.Text.Json;

namespace Simulator.Client;

/// <summary>An event, with the stream that it came from and the bytes that it came as.</summary>
internal sealed record ReceivedEvent(string Stream, Event Event, byte[] Json)
{
    public EventPosition Position => new(Stream, Event.Seq);

    /// <summary>Null if the bytes are no event.</summary>
    public static ReceivedEvent? Read(string stream, byte[] json)
    {
        try
        {
            return new ReceivedEvent(stream, EventJson.Read(json), json);
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
