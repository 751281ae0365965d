namespace Simulator.Engine;

// Each kind of decision, from its draft to its close.
internal sealed partial class BookingEngine
{
    /// <summary>Judges a command, or makes it wait.</summary>
    /// <param name="arrival">The fact that takes it in, or out of the waiting room.</param>
    private Decision Answer(EngineState state, Instant now, Command command, Fact? arrival)
    {
        return Guarded(() => Carry(command),
            () => Carry(new InvalidCommand($"The daemon failed on this {command.Type} command. Its log has the cause.")
            {
                ClaimedType = command.Type,
                Id = (command as TargetedCommand)?.Id,
            }));

        Decision Carry(Command carried)
        {
            var draft = new Draft(state, role, now, command.MessageId);
            if (arrival is not null)
                draft.Note(arrival);
            if (carried.At > draft.Now)
                draft.Note(new CommandHeld(carried));
            else
                Decide(draft, carried);
            return Close(draft);
        }
    }

    /// <summary>
    /// All that falls due in one instant: tear-downs, maintenance, lapsed promises of repair, restorations, set-ups, and the quarter hour's
    /// work.
    /// </summary>
    private Decision PassTime(EngineState state, Instant now)
    {
        var draft = new Draft(state, role, now);
        foreach (var booking in state.TearDowns.Through(now).Select(id => state.Bookings[id]))
        {
            if (booking.Lit is null)
                draft.Note(new BookingLapsed(booking.Id));
            draft.Darken(booking, Cause.Schedule);
            draft.Free(Window.At(now));
        }
        new Topology(draft).PassTime();
        Settle(draft);

        if (now.Floor(Quarter) == now && draft.State.IsUnmeasured)
        {
            if (settings.InlineReplans && replanner.IsDue(draft.State))
                Replan(draft);
            draft.Publish(Tally.Of(draft.State).ToEvent());
        }
        return draft.Close();
    }

    private Decision Resume(EngineState state)
    {
        var (disturbance, command) = state.PausedRecovery!;
        var draft = new Draft(state, role, state.Now, command);
        draft.Note(new RecoveryResumed());
        new Recovery(draft, disturbance).SeeToUnlit();
        draft.Free(Window.Always);
        return Close(draft);
    }

    private void Decide(Draft draft, Command command)
    {
        switch (command)
        {
            case SubmitDemand submit:
                new Submissions(draft, served).Submit(submit);
                break;
            case InvalidCommand { ClaimedType: "demand.submit", Id: { } id } malformed:
                new Submissions(draft, served).Submit(malformed, id);
                break;
            case InvalidCommand invalid:
                draft.Refuse(command, Reason.Invalid, invalid.Fault);
                break;
            case ChangeDemand change:
                new Amendments(draft).Change(change);
                break;
            case CancelDemand cancel:
                new Amendments(draft).Cancel(cancel);
                break;
            case WithdrawCommand withdraw when draft.State.Waiting.Contains(withdraw.Id):
                draft.Publish(new CommandWithdrawn(withdraw.Id));
                break;
            case WithdrawCommand withdraw:
                draft.Refuse(command, Reason.UnknownCommand, $"No command with the messageId '{withdraw.Id}' is waiting.");
                break;
            case OptimizePlan when replanner.Runs:
                draft.Note(new ReplanRequested(draft.Command));
                if (settings.InlineReplans)
                    Replan(draft);
                break;
            case AdvanceClock or SetClock when !settings.SimulatedClock:
                draft.Refuse(command, Reason.Invalid, $"{command.Type} is for a simulated clock, and this daemon runs on the wall clock.");
                break;
            case SetClock { Speed: >= 0 and <= MostSpeed } set:
                draft.Note(new SpeedSet(set.Speed));
                break;
            case SetClock:
                draft.Refuse(command, Reason.Invalid, "speed must be between 0 and 1,000,000,000.");
                break;
            case TargetedCommand change when new Topology(draft).Decide(change) is { } refusal:
                draft.Refuse(command, refusal.Reason, refusal.Message);
                break;
        }
    }

    private void Replan(Draft draft)
    {
        Replanner.Adopt(draft, Propose(draft.State, CancellationToken.None));
        Settle(draft);
    }

    private T Guarded<T>(Func<T> attempt, Func<T> fallback)
    {
        try
        {
            return attempt();
        }
        catch (Exception bug) when (settings.OnBug is not null && bug is not OperationCanceledException)
        {
            settings.OnBug(bug);
            return fallback();
        }
    }

    private static Decision Close(Draft draft)
    {
        if (draft.State.PausedRecovery is null)
            Settle(draft);
        else
            new Banding(draft).Lower();
        return draft.Close();
    }

    /// <summary>Uses whatever room was made, and lights what is due.</summary>
    private static void Settle(Draft draft)
    {
        do
        {
            while (draft.TakeFreed() is { } freed && draft.State.Wanting.Count > 0)
                new Rehoming(draft).Restore(freed);

            var due = draft.State.SetUps.Through(draft.Now);
            foreach (var id in due.Length > 1 ? due.OrderBy(id => !draft[id].Demand.Duplex) : due.AsEnumerable())
                draft.Light(id, Cause.Schedule);
        }
        while (draft.Freed is not null);
        new Banding(draft).Settle();
    }
}
