namespace Simulator.Engine;

// Each kind of decision, from its draft to its close.
internal sealed partial class BookingEngine
{
    /// <summary>In simulated seconds for each real one.</summary>
    private const double MostSpeed = 1e9;

    /// <summary>A command that is unfinished is settled only by its last decision.</summary>
    private static Decision Close(Draft draft)
    {
        if (draft.State.PausedRecovery is not null)
            new Banding(draft).Lower();
        else if (draft.State.UnfinishedSeries is null)
            new Settlement(draft).Run();
        return draft.Close();
    }

    /// <summary>Judges a command, or makes it wait.</summary>
    /// <param name="arrival">The fact that takes it in, or ends its wait.</param>
    private Decision Answer(EngineState state, Instant now, Command command, Fact? arrival)
    {
        return settings.Pacing(state, latest =>
            Guarded(() => Judge(latest, command), fallback: () => Judge(latest, Failed(command))));

        Decision Judge(EngineState latest, Command judged)
        {
            var draft = new Draft(latest, role, settings, now, command.MessageId) { Sender = command.SentBy };
            if (arrival is not null)
                draft.Note(arrival);

            if (judged.At > draft.Now)
                draft.Note(new CommandHeld(judged, draft.Sender));
            else if (draft.Try(() => CarryOut(draft, judged)) is { } refusal)
                draft.Refuse(judged, refusal);
            return Close(draft);
        }
    }

    private static InvalidCommand Failed(Command command) =>
        new($"The daemon failed on this {command.Type} command. Its log has the cause.")
        {
            ClaimedType = command.Type,
            Id = (command as TargetedCommand)?.Id,
        };

    /// <summary>
    /// Null if the command was carried out. A demand that is rejected has had its answer, so that is null too.
    /// </summary>
    private Refusal? CarryOut(Draft draft, Command command) => command switch
    {
        SubmitDemand submit => new Submissions(draft, served).Submit(submit),
        InvalidCommand { ClaimedType: "demand.submit", Id: { } id } malformed =>
            new Submissions(draft, served).Submit(malformed, id),
        InvalidCommand invalid => Refusal.Invalid(invalid.Fault),
        ChangeDemand change => new Amendments(draft).Change(change),
        RerouteDemand reroute => new Amendments(draft).Reroute(reroute),
        FailCircuit fail => new CircuitCommands(draft).Fail(fail),
        CancelDemand cancel => new Amendments(draft).Cancel(cancel),
        WithdrawCommand withdraw => Withdraw(draft, withdraw),
        CommandBatch batch => new Batching(draft, served, each => CarryOut(draft, each)).CarryOut(batch),
        OptimizePlan => RequestReplan(draft),
        AdvanceClock or SetClock => Steer(draft, command),
        ScheduleMaintenance schedule => new MaintenanceCommands(draft).Schedule(schedule),
        ChangeMaintenance change => new MaintenanceCommands(draft).Change(change),
        CancelMaintenance cancel => new MaintenanceCommands(draft).Cancel(cancel),
        TargetedCommand change => new TopologyCommands(draft).CarryOut(change),
        _ => null,
    };

    private static Refusal? Withdraw(Draft draft, WithdrawCommand command)
    {
        // An operator may also withdraw what came with no name, as over the broker.
        var waiting = draft.State.Waiting;
        var sender = command.Sender ?? draft.Sender?.Name;
        if (command.Sender is null && draft.Customer is null && !waiting.Contains(command.Id, sender))
            sender = null;
        if (!waiting.Contains(command.Id, sender))
            return new Refusal(Reason.UnknownCommand, $"No command with the messageId '{command.Id}' is waiting.");
        draft.Publish(new CommandWithdrawn(command.Id) { Sender = sender });
        return null;
    }

    private Refusal? RequestReplan(Draft draft)
    {
        if (!replanner.Runs)
            return null;

        draft.Note(new ReplanRequested(draft.Command, draft.Sender));
        if (settings.InlineReplans)
            Replan(draft);
        return null;
    }

    /// <summary>
    /// An advance has moved the clock by the time that it is judged, so only a new speed is left to note.
    /// </summary>
    private Refusal? Steer(Draft draft, Command command)
    {
        if (!settings.SimulatedClock)
            return Refusal.Invalid($"{command.Type} is for a simulated clock, and this daemon runs on the wall clock.");
        if (command is not SetClock set)
            return null;
        if (set.Speed is not (>= 0 and <= MostSpeed))
            return Refusal.Invalid("speed must be between 0 and 1,000,000,000.");

        draft.Note(new SpeedSet(set.Speed));
        return null;
    }

    /// <summary>
    /// The figures of a period that ends, all that falls due in one instant, and then the quarter hour's work.
    /// </summary>
    /// <param name="mayPause">Whether a large recovery may be left for later decisions to finish.</param>
    private Decision PassTime(EngineState state, Instant now, bool mayPause)
    {
        var draft = new Draft(state, role, settings, now);
        if (state.PeriodDue == now)
            draft.Guard(() => draft.Publish(PeriodTally.Of(state)));
        draft.Guard(new PassingTime(draft) { MayPause = mayPause }.Pass);

        // Whatever is still due has failed through a bug.
        var isAnyLeft = NextOfBookingsAndOutages(draft.State) <= now;
        if (isAnyLeft || state.PutOffAt is not null)
            draft.Note(new StepsPutOff(isAnyLeft));

        if (now.Floor(Quarter) != now || !draft.State.IsUnmeasured)
            return draft.Close();

        if (settings.InlineReplans && !draft.State.HasUnfinishedCommand && replanner.IsDue(draft.State))
            draft.Guard(() => Replan(draft));
        draft.Guard(
            () => draft.Publish(Tally.Of(draft.State).ToEvent()),
            fallback: () => draft.Note(new MeasurementSkipped()));
        return draft.Close();
    }

    /// <summary>The next decision of the command that is unfinished.</summary>
    private Decision Continue(EngineState state) =>
        settings.Pacing(state, state.UnfinishedSeries is null ? Resume : ContinueSeries);

    private Decision ContinueSeries(EngineState state)
    {
        var series = state.UnfinishedSeries!;
        var (command, starts, _) = series;
        var draft = new Draft(state, role, settings, state.Now, command.MessageId) { Sender = series.Sender };
        draft.Guard(new Submissions(draft, served).ContinueSeries, fallback: () =>
        {
            draft.Note(new SeriesContinued(new SeriesProgress(Answered: starts.Length)));
            draft.Free(Window.Always);
            draft.Guard(() => draft.Refuse(command, Refusal.Invalid(Failed(command).Fault)));
        });
        return Close(draft);
    }

    /// <summary>
    /// Sees to the unlit bookings of a recovery: to the next slice of them, or else to all that are left.
    /// </summary>
    private Decision Resume(EngineState state)
    {
        var paused = state.PausedRecovery!;
        var draft = new Draft(state, role, settings, state.Now, paused.Command) { Sender = paused.Sender };
        var hasSliced = draft.Guard(() => new RecoverySlices(draft, paused.Disturbance).TryNext());
        if (!hasSliced)
            new OutageEffects(draft).Resume();
        return Close(draft);
    }

    /// <summary>
    /// Gives the bookings that release 0.1.0 left interrupted their claims, where the channels are still free.
    /// </summary>
    private Decision ReviewClaims(EngineState state)
    {
        var draft = new Draft(state, role, settings, state.Now);
        foreach (var booking in state.ByUrgency(state.Interrupted.All))
            draft.Guard(() => new Claims(draft).Keep(booking.Id));

        draft.Free(Window.Always);
        return Close(draft);
    }

    private void Replan(Draft draft)
    {
        Replanner.Adopt(draft, Propose(draft.State, settings.Stop));
        new Settlement(draft).Run();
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
}
