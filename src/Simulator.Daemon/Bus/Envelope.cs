using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Unicode;
using MassTransit;
using MassTransit.RabbitMqTransport;

namespace Simulator.Daemon;

/// <summary>
/// What MassTransit wraps a message in. It is read leniently: a field of the wrong kind counts as absent.
/// MassTransit's own reader gives up on the whole, and then nobody could be told.
/// </summary>
internal sealed class Envelope(JsonElement json)
{
    public const string ContentType = "application/vnd.masstransit+json";

    private const string UrnPrefix = "urn:message:";

    /// <summary>The message lies one level down, and is judged by its own limit.</summary>
    private static readonly JsonDocumentOptions Deep = new() { MaxDepth = 256 };

    /// <summary>It stands in for an address's own host, which is never used.</summary>
    private static readonly Uri AnyHost = new("rabbitmq://localhost");

    public JsonElement Message => json.TryGetProperty("message", out var message) ? message : default;

    /// <summary>The URNs of the message's type, and of the types that it derives from.</summary>
    public IReadOnlyList<string> MessageTypes => TextsIn(json, "messageType");

    public string? MessageId => Text("messageId");

    public bool WantsAnswer => Text("responseAddress") is not null;

    /// <summary>The URNs that a request client waits for. Empty if the sender did not say.</summary>
    private string[] AcceptedTypes =>
        json.TryGetProperty("headers", out var headers) ? TextsIn(headers, MessageHeaders.Request.Accept) : [];

    /// <summary>
    /// Null if the body is no envelope. One with a <c>type</c> is a bare command, whatever else it has.
    /// </summary>
    public static Envelope? Read(ReadOnlySpan<byte> body)
    {
        if (body.IndexOf("\"messageType\""u8) < 0)
            return null;
        if (body.StartsWith(Encoding.UTF8.Preamble))
            body = body[Encoding.UTF8.Preamble.Length..];
        try
        {
            var json = JsonElement.Parse(body, Deep);
            var isEnvelope = json.ValueKind == JsonValueKind.Object
                && json.TryGetProperty("messageType", out _)
                && !json.TryGetProperty("type", out _);
            return isEnvelope && HoldsOnlyText(json) ? new Envelope(json) : null;
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException or ArgumentException)
        {
            return null;
        }
    }

    /// <summary>A type's name as its C# has it, more or less.</summary>
    public static string NameIn(string urn) =>
        urn.StartsWith(UrnPrefix, StringComparison.Ordinal) ? urn[UrnPrefix.Length..] : urn;

    public bool Accepts(IEnumerable<string> urns) => AcceptedTypes.Length == 0 || AcceptedTypes.Intersect(urns).Any();

    /// <param name="replyTo">The request's AMQP property, which is where a direct reply goes.</param>
    public Reply Answer(JsonNode? message, IEnumerable<string> urns, string? replyTo, bool isRepeat = false)
    {
        var answer = new JsonObject
        {
            ["messageId"] = NewId.NextGuid(),
            ["requestId"] = Text("requestId"),
            ["correlationId"] = Text("correlationId"),
            ["conversationId"] = Text("conversationId"),
            ["destinationAddress"] = Text("responseAddress"),
            ["messageType"] = new JsonArray([.. urns.Select(urn => (JsonNode)urn)]),
            ["message"] = message,
            ["sentTime"] = DateTime.UtcNow,
        };
        if (isRepeat)
            answer["headers"] = new JsonObject { [BusNames.RepeatedHeader] = "1" };
        var (exchange, routingKey) = Destination(replyTo);
        var body = JsonSerializer.SerializeToUtf8Bytes(answer, MessageJson.Options);
        return new Reply(exchange, new Outgoing(body, routingKey) { ContentType = ContentType });
    }

    /// <summary>Makes a request client throw with this sentence.</summary>
    public Reply Fault(string sentence, string? replyTo)
    {
        var cause = new JsonObject { ["exceptionType"] = typeof(CommandAnswer).FullName, ["message"] = sentence };
        var fault = new JsonObject
        {
            ["faultId"] = NewId.NextGuid(),
            ["timestamp"] = DateTime.UtcNow,
            ["exceptions"] = new JsonArray(cause),
        };
        var urns = MessageTypes.Select(urn => $"{UrnPrefix}MassTransit:Fault[[{NameIn(urn)}]]");
        return Answer(fault, [.. urns, MessageUrn.ForTypeString<Fault>()], replyTo);
    }

    /// <summary>The parser lets broken UTF-8 and half a surrogate pair through. They throw when read.</summary>
    private static bool HoldsOnlyText(JsonElement json)
    {
        using var writer = new Utf8JsonWriter(Stream.Null);
        json.WriteTo(writer);
        return Utf8.IsValid(JsonMarshal.GetRawUtf8Value(json));
    }

    private static string[] TextsIn(JsonElement parent, string name)
    {
        if (parent.ValueKind != JsonValueKind.Object || !parent.TryGetProperty(name, out var list))
            return [];
        if (list.ValueKind != JsonValueKind.Array)
            return [];
        var texts = list.EnumerateArray().Where(each => each.ValueKind == JsonValueKind.String);
        return [.. texts.Select(each => each.GetString()!)];
    }

    /// <summary>Only the name in the address counts. Its host and virtual host are not contacted.</summary>
    /// <returns>A null exchange if the address names none.</returns>
    private (string? Exchange, string RoutingKey) Destination(string? replyTo)
    {
        if (!Uri.TryCreate(Text("responseAddress"), UriKind.Absolute, out var url))
            return (null, "");
        try
        {
            var name = new RabbitMqEndpointAddress(AnyHost, url).Name;
            if (name == RabbitMqExchangeNames.ReplyTo)
                return ("", replyTo ?? "");
            return url.Scheme == "queue" ? ("", name) : (name, "");
        }
        catch (Exception fault) when (fault
            is ArgumentException or FormatException or MassTransitException or InvalidOperationException)
        {
            return (null, "");
        }
    }

    private string? Text(string name) =>
        json.TryGetProperty(name, out var value) && value.ValueKind == JsonValueKind.String ? value.GetString() : null;
}
