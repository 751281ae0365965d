using Simulator.Contracts;
using Simulator.Engine;

namespace Simulator.Studies;

/// <summary>Puts each request to the daemon's own engine, which may move bookings aside and re-plan.</summary>
internal sealed class EngineAdmitter : IAdmitter
{
    private readonly BookingEngine engine;
    private readonly bool duplex;
    private EngineState state;
    private long requestCount;

    public EngineAdmitter(Network network, PlanningOptions options, bool duplex)
    {
        this.duplex = duplex;
        engine = new BookingEngine(network, options, new EngineSettings { Explains = false });
        state = engine.Start(DemandRecipe.UsualStart);
    }

    public bool Admit(in Arrival request)
    {
        requestCount++;
        var source = state.Network.Nodes[request.Source].Id;
        var destination = state.Network.Nodes[request.Destination].Id;
        var submit = new SubmitDemand(Invariant($"{requestCount}"), source, destination)
        {
            SetUp = request.SetUp,
            TearDown = request.TearDown,
            Gbps = request.Gbps == 0 ? null : request.Gbps,
            Duplex = duplex,
        };

        var acceptedBefore = state.Ledger.Accepted;
        state = engine.Handle(state, submit, request.At).Last().State;
        return state.Ledger.Accepted > acceptedBefore;
    }
}
