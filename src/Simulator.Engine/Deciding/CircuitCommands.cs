namespace Simulator.Engine;

/// <summary>Answers what a controller reports of a circuit. It gives null if the command was carried out.</summary>
internal sealed class CircuitCommands(Draft draft)
{
    public Refusal? Fail(FailCircuit command)
    {
        var lit = draft.State.Lit.All.Select(id => draft[id]);
        if (lit.FirstOrDefault(booking => booking.Lit!.Id == command.Id) is not { } failed)
            return new Refusal(Reason.UnknownCircuit, $"No circuit '{command.Id}' is up.");

        draft.Publish(new CircuitFailed(command.Id, failed.Id));
        new Recovery(draft, new Disturbance([], Cause.Failure)).SeeToFailed(draft[failed.Id]);
        draft.Free(Window.Always);
        return null;
    }
}
