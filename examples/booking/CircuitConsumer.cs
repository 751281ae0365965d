using MassTransit;
using Simulator.Contracts;

namespace Booking;

public sealed class CircuitConsumer : IConsumer<CircuitUp>, IConsumer<CircuitDown>
{
    public Task Consume(ConsumeContext<CircuitUp> context)
    {
        var up = context.Message;
        var route = string.Join(' ', up.Hops.Select(hop => hop.Span));
        return Console.Out.WriteLineAsync($"event {up.Seq}: {up.Demand} is up on {route}");
    }

    public Task Consume(ConsumeContext<CircuitDown> context)
    {
        var down = context.Message;
        return Console.Out.WriteLineAsync($"event {down.Seq}: {down.Demand} is down, by {down.Cause}");
    }
}
