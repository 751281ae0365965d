namespace Simulator.Engine;

/// <summary>The engine with no broker, store or waiting.</summary>
internal static class Replay
{
    /// <summary>
    /// What a daemon would decide that took in every command, in order, and then ran until nothing was left.
    /// </summary>
    /// <param name="inOrder">
    /// Whether each command can be handed over at its <c>at</c> with the same outcome, which keeps them out of memory
    /// until then. </param>
    public static IEnumerable<Decision> Run(
        BookingEngine engine,
        EngineState state,
        IEnumerable<Command> commands,
        bool inOrder = false)
    {
        var timed = inOrder ? Timed(commands) : commands.Select(command => (command, false));
        foreach (var (command, mayComeLate) in timed)
        {
            var now = mayComeLate && command.At is { } at ? at : state.Now;
            foreach (var decision in engine.Handle(state, command, now))
            {
                state = decision.State;
                yield return decision;
            }
        }

        foreach (var decision in engine.RunOut(state))
            yield return decision;
    }

    /// <summary>
    /// A repair is on time only if it waits when its instant comes, so it and those beside it are handed over early.
    /// </summary>
    private static IEnumerable<(Command Command, bool MayComeLate)> Timed(IEnumerable<Command> commands)
    {
        foreach (var together in ByInstant(commands))
        {
            var mayComeLate = !together.SelectMany(CommandBatch.PartsOf).Any(command => command is Repair);
            foreach (var command in together)
                yield return (command, mayComeLate);
        }
    }

    /// <summary>Runs of commands with the same <c>at</c>. One that has none stands alone.</summary>
    private static IEnumerable<List<Command>> ByInstant(IEnumerable<Command> commands)
    {
        var together = new List<Command>();
        foreach (var command in commands)
        {
            if (together.Count > 0 && (command.At is null || command.At != together[0].At))
            {
                yield return together;
                together = [];
            }

            together.Add(command);
        }

        yield return together;
    }
}
