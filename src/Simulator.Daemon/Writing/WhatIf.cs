namespace Simulator.Daemon;

/// <summary>Answers commands as the writer would, from a state that is then thrown away.</summary>
internal sealed class WhatIf(BookingEngine engine, Store store, EngineState stored, CancellationToken stop)
{
    private readonly Answer answer = new();
    private readonly Dictionary<string, Range> firstAnswers = [];
    private EngineState state = stored;

    /// <param name="ahead">
    /// Whether a command for a later instant is judged then, where the writer would let it wait in silence.
    /// </param>
    public Answer Answer(IEnumerable<Command> commands, Instant now, bool ahead)
    {
        foreach (var command in ahead ? commands.OrderBy(When) : commands)
        {
            Follow(engine.Advance(state, When(command)), isAnswer: _ => false);
            if (state.HasSeen(command))
                answer.AddRepeat(FirstAnswerTo(command));
            else
                Decide(command);
        }
        return answer;

        Instant When(Command command) => ahead ? Instant.Max(now, command.At ?? now) : now;
    }

    private IEnumerable<byte[]> FirstAnswerTo(Command repeat) =>
        firstAnswers.TryGetValue(repeat.MessageId!, out var range)
            ? answer.Events[range]
            : Daemon.Answer.StoredFor(repeat, store);

    private void Decide(Command command)
    {
        var from = answer.Events.Count;
        Follow(engine.Handle(state, command, state.Now), command.IsAnsweredBy);
        if (command is OptimizePlan && state.Backlog.IsRequested)
        {
            var proposal = engine.Propose(state, stop);
            Follow([engine.Adopt(state, proposal)], isAnswer: _ => true);
        }
        if (command.MessageId is { } id)
            firstAnswers[id] = from..answer.Events.Count;
    }

    private void Follow(IEnumerable<Decision> decisions, Func<Decision, bool> isAnswer)
    {
        foreach (var decision in decisions)
        {
            stop.ThrowIfCancellationRequested();
            state = decision.State;
            if (isAnswer(decision))
                answer.Events.AddRange(decision.Events.Select(EventJson.Write));
        }
    }
}
