using System.Net.Mime;
using MassTransit;
using MassTransit.Serialization;

namespace Simulator.Client;

/// <summary>The message type of every command and event. It has no fields, since bodies pass as bytes.</summary>
internal sealed record RawBody;

/// <summary>
/// Hands over every message, whatever its body and headers.
/// The stock reader would move one that is not JSON to an error queue.
/// </summary>
internal sealed class RawBodies : IMessageDeserializer, ISerializerFactory
{
    private readonly SystemTextJsonRawMessageSerializer stock = new(RawSerializerOptions.AnyMessageType);
    private readonly BytesMessageBody empty = new([.. "{}"u8]);

    public ContentType ContentType => stock.ContentType;

    /// <summary>A message is acknowledged when <paramref name="take"/> ends, and goes back if that fails.</summary>
    public static void Receive(IReceiveEndpointConfigurator endpoint, Func<ConsumeContext, Task> take)
    {
        var reader = new RawBodies();
        endpoint.ClearSerialization();
        endpoint.AddSerializer(reader);
        endpoint.AddDeserializer(reader, isDefault: true);
        endpoint.ConfigureConsumeTopology = false;
        endpoint.PublishFaults = false;
        endpoint.RethrowFaultedMessages();
        endpoint.Handler<RawBody>(context => take(context));
    }

    public IMessageSerializer CreateSerializer() => stock;

    public IMessageDeserializer CreateDeserializer() => this;

    public ConsumeContext Deserialize(ReceiveContext receiveContext) =>
        new BodyConsumeContext(receiveContext, Deserialize(empty, EmptyHeaders.Instance));

    public SerializerContext Deserialize(MessageBody body, Headers headers, Uri? destinationAddress = null) =>
        stock.Deserialize(body, headers, destinationAddress);

    public MessageBody GetMessageBody(string text) => stock.GetMessageBody(text);

    public void Probe(ProbeContext context) => stock.Probe(context);
}
