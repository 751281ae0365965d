using Simulator.Contracts;
using Simulator.Engine;

namespace Simulator.Studies;

/// <summary>Puts each request to the daemon's own engine, which may move bookings aside and re-plan.</summary>
internal sealed class EngineAdmitter : IAdmitter
{
    private readonly BookingEngine engine;
    private readonly bool duplex;
    private EngineState state;
    private long asked;

    public EngineAdmitter(Network network, PlanningOptions options, bool duplex)
    {
        (engine, this.duplex) = (new BookingEngine(network, options, new EngineSettings()), duplex);
        state = engine.Start(DemandRecipe.UsualStart);
    }

    public bool Admit(in Request request)
    {
        var (nodes, before) = (state.Network.Nodes, state.Ledger.Accepted);
        var submit = new SubmitDemand(Invariant($"{++asked}"), nodes[request.Source].Id, nodes[request.Destination].Id)
        {
            SetUp = request.SetUp,
            TearDown = request.TearDown,
            Duplex = duplex,
        };
        state = engine.Handle(state, submit, request.At).Last().State;
        return state.Ledger.Accepted > before;
    }
}
