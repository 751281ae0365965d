namespace Simulator.Engine;

/// <summary>The engine with no broker, store or waiting.</summary>
internal static class Replay
{
    /// <summary>
    /// What a daemon would decide that took in every command, in order, and was then advanced until nothing was left to do.
    /// </summary>
    /// <param name="inOrder">
    /// Whether each command can be handed over at its <c>at</c> with the same outcome, which keeps them out of memory until then.
    /// </param>
    public static IEnumerable<Decision> Run(BookingEngine engine, EngineState state, IEnumerable<Command> commands, bool inOrder = false)
    {
        foreach (var command in commands)
        {
            foreach (var decision in engine.Handle(state, command, inOrder ? command.At ?? state.Now : state.Now))
            {
                state = decision.State;
                yield return decision;
            }
        }
        foreach (var decision in engine.RunOut(state))
            yield return decision;
    }
}
