using System.Net.Mime;
using MassTransit;
using MassTransit.Serialization;

namespace Simulator.Daemon;

/// <summary>Sends bodies as they are, with no envelope, on a bus within the process.</summary>
internal sealed class InProcessOutlet(ISendEndpoint endpoint) : IOutlet
{
    private static readonly ContentType Json = new("application/json");
    private static readonly RawBody Message = new();

    public async Task<int> Send(IReadOnlyList<Outgoing> messages, CancellationToken stop)
    {
        foreach (var message in messages)
            await endpoint.Send(Message, FillIn(message), stop);
        return 0;
    }

    /// <summary>Makes MassTransit send a <see cref="RawBody"/> as this message.</summary>
    public static IPipe<SendContext<RawBody>> FillIn(Outgoing message) => Pipe.Execute<SendContext<RawBody>>(context =>
    {
        context.Serializer = new CopyBodySerializer(Json, new BytesMessageBody(message.Body));
        context.TrySetRoutingKey(message.RoutingKey);
    });
}
