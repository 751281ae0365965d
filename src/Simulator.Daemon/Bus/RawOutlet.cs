using System.Net.Mime;
using MassTransit;
using MassTransit.Serialization;

namespace Simulator.Daemon;

/// <summary>Sends bodies as they are, with no envelope.</summary>
internal sealed class RawOutlet(ISendEndpoint endpoint, string? stream = null) : IOutlet
{
    private static readonly ContentType Json = new("application/json");
    private static readonly RawBody Message = new();

    public Task Send(byte[] body, string routingKey, CancellationToken stop)
    {
        var fillIn = Pipe.Execute<SendContext<RawBody>>(context =>
        {
            context.Serializer = new CopyBodySerializer(Json, new BytesMessageBody(body));
            context.TrySetRoutingKey(routingKey);
            if (stream is not null)
                context.Headers.Set(BusNames.StreamHeader, stream);
        });
        return endpoint.Send(Message, fillIn, stop);
    }
}
