using MassTransit;
using Simulator.Client;
using Simulator.Contracts;

namespace Controller;

/// <summary>Sets up and tears down circuits, and tells the daemon of any that it cannot light.</summary>
public sealed class CircuitController(Switches switches)
    : IConsumer<DaemonState>, IConsumer<CircuitUp>, IConsumer<CircuitDown>
{
    /// <summary>Touches only what differs, so that a restart disturbs no circuit that should stay.</summary>
    public async Task Consume(ConsumeContext<DaemonState> context)
    {
        var circuits = context.Message.Circuits;
        var wanted = circuits.SelectMany(CrossConnect.AllOf).ToHashSet();
        switches.Disconnect(made => !wanted.Contains(made));
        foreach (var circuit in circuits)
            await SetUp(circuit, context);
        Console.WriteLine($"resynchronised at seq {context.Message.Seq}");
    }

    public Task Consume(ConsumeContext<CircuitUp> context) => SetUp(context.Message, context);

    public Task Consume(ConsumeContext<CircuitDown> context)
    {
        switches.Disconnect(made => made.Circuit == context.Message.Circuit);
        return Task.CompletedTask;
    }

    private async Task SetUp(CircuitUp circuit, ConsumeContext context)
    {
        if (switches.Connect([.. CrossConnect.AllOf(circuit)]) is not { } fault)
            return;

        // The daemon takes the circuit down, and finds the demand other channels.
        Console.WriteLine($"failed {circuit.Circuit}: {fault}");
        await context.Publish(new FailCircuit(circuit.Circuit), context.CancellationToken);
    }
}
