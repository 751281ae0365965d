namespace Simulator.Engine;

/// <summary>Facts that are stored together or not at all, and the state after them.</summary>
/// <param name="HasSequel">Slow work follows, so this should be stored and shown without waiting for more.</param>
internal sealed record Decision(EngineState State, ImmutableArray<Fact> Facts, bool HasSequel = false)
{
    public IEnumerable<Event> Events => Facts.OfType<Published>().Select(fact => fact.Event);
}
