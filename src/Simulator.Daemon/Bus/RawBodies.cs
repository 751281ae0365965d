using System.Net.Mime;
using MassTransit;
using MassTransit.Serialization;

namespace Simulator.Daemon;

/// <summary>Where bytes are sent. Calls that follow each other on a connection that is up arrive in that order.</summary>
internal interface IOutlet
{
    /// <summary>Ends when the broker has confirmed the message.</summary>
    Task Send(byte[] body, string routingKey, CancellationToken stop);
}

/// <summary>The message type of every command and event. It has no fields, since bodies pass through MassTransit as bytes.</summary>
internal sealed record RawBody;

/// <summary>Sends bodies as they are, with no envelope.</summary>
internal sealed class RawOutlet(ISendEndpoint endpoint, string? stream = null) : IOutlet
{
    private static readonly ContentType Json = new("application/json");
    private static readonly RawBody Message = new();

    public Task Send(
        byte[] body, string routingKey, CancellationToken stop) => endpoint.Send(Message, Pipe.Execute<SendContext<RawBody>>(context =>
    {
        context.Serializer = new CopyBodySerializer(Json, new BytesMessageBody(body));
        context.TrySetRoutingKey(routingKey);
        if (stream is not null)
            context.Headers.Set(BusNames.StreamHeader, stream);
    }), stop);
}

/// <summary>
/// Hands over every message, whatever its body and headers. The stock reader would move one that is not JSON to an error queue.
/// </summary>
internal sealed class RawBodies : IMessageDeserializer, ISerializerFactory
{
    private readonly SystemTextJsonRawMessageSerializer stock = new(RawSerializerOptions.AnyMessageType);
    private readonly BytesMessageBody empty = new([.. "{}"u8]);

    public ContentType ContentType => stock.ContentType;

    /// <summary>A message is acknowledged when <paramref name="take"/> ends, and goes back to its queue if that fails.</summary>
    public static void Receive(IReceiveEndpointConfigurator endpoint, Func<ConsumeContext, Task> take)
    {
        var reader = new RawBodies();
        endpoint.ClearSerialization();
        endpoint.AddSerializer(reader);
        endpoint.AddDeserializer(reader, isDefault: true);
        (endpoint.ConfigureConsumeTopology, endpoint.PublishFaults) = (false, false);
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
