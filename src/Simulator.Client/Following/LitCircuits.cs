namespace Simulator.Client;

/// <summary>The circuits that were up at one position. It never changes.</summary>
public sealed class LitCircuits
{
    private readonly ImmutableDictionary<string, CircuitUp> byId;

    private LitCircuits(EventPosition position, ImmutableDictionary<string, CircuitUp> byId)
    {
        Position = position;
        this.byId = byId;
    }

    public EventPosition Position { get; }

    /// <summary>Each is the event that lit it, or is as in <see cref="DaemonState.Circuits"/>.</summary>
    public IReadOnlyDictionary<string, CircuitUp> ById => byId;

    internal static LitCircuits Of(DaemonState state) =>
        new(state.Position, state.Circuits.ToImmutableDictionary(circuit => circuit.Circuit));

    internal LitCircuits After(ReceivedEvent received) => new(received.Position, received.Event switch
    {
        CircuitUp up => byId.SetItem(up.Circuit, up),
        CircuitDown down => byId.Remove(down.Circuit),
        _ => byId,
    });
}
