using Simulator.Planning.Live;
using Simulator.Planning.Paths;

namespace Simulator.Studies;

/// <summary>
/// The engine's decisions in a network with modes, where they depend on the present alone. <see cref="EngineAdmitter"/> is
/// its plain twin.
/// </summary>
internal sealed class FastCarriers(PresentSlots slots, Memo<FastCarriers.Ask, FastCarriers.Routed> requests) : IAdmitter
{
    private const int MostRequestsKept = 500_000;

    /// <summary>Makes one for each replication. They share the routes that they find.</summary>
    public static Func<IAdmitter> For(Network network, PlanningOptions options, bool duplex)
    {
        var (empty, optionsOf) = PresentSlots.For(network, options);
        var requests = new Memo<Ask, Routed>(MostRequestsKept, Route);
        return () => new FastCarriers(empty(), requests);

        Routed Route(Ask ask)
        {
            var (source, destination) = (network.Nodes[ask.Source].Id, network.Nodes[ask.Destination].Id);
            var demand = network.Sized(new Demand("", source, destination, 1, Window.Always)
            {
                Gbps = ask.Gbps == 0 ? null : ask.Gbps,
                Duplex = duplex,
            });

            return new Routed(demand, optionsOf(demand));
        }
    }

    public bool Admit(in Arrival request)
    {
        var (demand, options) = requests[new Ask(request.Source, request.Destination, request.Gbps)];
        return slots.Admit(demand, new Window(request.SetUp, request.TearDown), options);
    }

    /// <inheritdoc cref="Arrival"/>
    internal readonly record struct Ask(int Source, int Destination, int Gbps);

    internal sealed record Routed(Demand Demand, RouteOption[] Options);
}
