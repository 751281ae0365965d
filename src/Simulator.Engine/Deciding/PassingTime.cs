namespace Simulator.Engine;

/// <summary>
/// Does what falls due in one instant, up to the set-ups. A step that fails through a bug is replaced by one that
/// searches for nothing, since it would otherwise fail again on every start.
/// </summary>
internal sealed class PassingTime(Draft draft)
{
    private readonly OutageEffects effects = new(draft);

    private EngineState State => draft.State;

    /// <summary>For a forecast, in which a repair comes when it was promised.</summary>
    public bool AssumesRepairs { get; init; }

    /// <summary>Whether a large recovery may leave the bookings that are not due to later decisions.</summary>
    public bool MayPause { get; init; }

    public void Pass()
    {
        var now = draft.Now;
        TearDown();

        Booking[] evicted = [.. State.Borrowed.Through(now).Select(id => draft[id])];
        foreach (var booking in evicted)
            draft.Guard(() => draft.Darken(booking, Cause.Failure));

        if (effects.PassTime(AssumesRepairs) is { } disturbance)
            Recover(disturbance);

        // A recovery that is paused may not have come to a booking that is due now.
        if (State.PausedRecovery is { Disturbance: var paused })
        {
            var recovery = new Recovery(draft, paused);
            draft.Guard(recovery.SeeToDue, fallback: recovery.InterruptAll);
        }

        foreach (var booking in evicted.OrderBy(booking => booking.Urgency))
        {
            if (draft[booking.Id].Status == BookingStatus.Unrouted)
                MoveOn(booking.Id);
        }

        // An interrupted booking whose set-up has come may borrow a route, and a drain may have begun.
        draft.Free(Window.At(now));
        new Settlement(draft).Run();
    }

    private void TearDown()
    {
        foreach (var id in State.TearDowns.Through(draft.Now))
        {
            var booking = draft[id];
            if (booking.Status == BookingStatus.Lit)
                draft.Guard(() => draft.Darken(booking, Cause.Schedule));
            else
                draft.Note(new BookingLapsed(id));
        }
    }

    private void Recover(Disturbance disturbance) => draft.Guard(
        () =>
        {
            var recovery = new Recovery(draft, disturbance);
            recovery.SeeToLit();
            var hasPaused = MayPause && TryPause(disturbance);
            if (!hasPaused)
                recovery.SeeToUnlit();
        },
        fallback: () => new Recovery(draft, disturbance).InterruptAll());

    /// <summary>Only one recovery can be paused, so one that is takes the new spans in.</summary>
    private bool TryPause(Disturbance disturbance)
    {
        if (disturbance.SpanNumbers.IsEmpty)
            return false;

        var paused = State.PausedRecovery;
        var spans = disturbance.SpanNumbers.Union(paused?.Disturbance.SpanNumbers ?? []);
        var both = disturbance with { SpanNumbers = [.. spans] };
        var queue = new RecoverySlices(draft, both).Queue();
        if (queue.IsEmpty)
            return false;

        draft.Note(new RecoveryPaused(both, paused?.Command, paused?.Sender) { Queue = queue });
        return true;
    }

    /// <summary>Its borrowed route is wanted by another now.</summary>
    private void MoveOn(string id)
    {
        draft.Guard(() =>
        {
            if (new Restoration(draft).TryAnything(id, Cause.Restoration))
                new Rehoming(draft).Protect(id);
        });
        if (draft[id].Status == BookingStatus.Unrouted)
            draft.Publish(new DemandInterrupted(id));
    }
}
