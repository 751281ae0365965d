namespace Simulator.Daemon;

/// <summary>Answers commands as the writer would, from a state that is then thrown away.</summary>
internal sealed class WhatIf(BookingEngine engine, Store store, EngineState stored, CancellationToken stop)
{
    private readonly List<byte[]> answer = [];
    private readonly Dictionary<string, Range> firstAnswers = [];
    private EngineState state = stored;

    /// <param name="ahead">
    /// Whether a command for a later instant is judged at that instant, where the writer would let it wait in silence.
    /// </param>
    public List<byte[]> Answer(IEnumerable<Command> commands, Instant now, bool ahead)
    {
        foreach (var command in ahead ? commands.OrderBy(When) : commands)
        {
            Follow(engine.Advance(state, When(command)), _ => false);
            if (command.MessageId is { } id && state.HasSeen(id))
            {
                answer.AddRange(
                    firstAnswers.TryGetValue(id, out var first) ? answer[first] : store.EventsOfCommand(id).Select(e => e.Json));
            }
            else
            {
                Decide(command);
            }
        }
        return answer;

        Instant When(Command command) => ahead ? Instant.Max(now, command.At ?? now) : now;
    }

    private void Decide(Command command)
    {
        var from = answer.Count;
        Follow(engine.Handle(state, command, state.Now), command.IsAnsweredBy);
        if (command is OptimizePlan && state.Backlog.IsRequested)
            Follow([engine.Adopt(state, engine.Propose(state, stop))], _ => true);
        if (command.MessageId is { } id)
            firstAnswers[id] = from..answer.Count;
    }

    private void Follow(IEnumerable<Decision> decisions, Func<Decision, bool> isAnswer)
    {
        foreach (var decision in decisions)
        {
            stop.ThrowIfCancellationRequested();
            state = decision.State;
            if (isAnswer(decision))
                answer.AddRange(decision.Events.Select(EventJson.Write));
        }
    }
}
