namespace Simulator.Engine;

/// <summary>What ends every decision: whatever room was made is used, and what is due is lit.</summary>
internal sealed class Settlement(Draft draft)
{
    private EngineState State => draft.State;

    /// <summary>
    /// Each step is guarded, since one that failed here would fail again in every decision from now on.
    /// </summary>
    public void Run()
    {
        // Lighting may show more room.
        do
        {
            while (draft.TakeFreed() is { } freed)
                Use(freed);
            LightWhatIsDue();
        }
        while (draft.Freed is not null);

        draft.Guard(new Banding(draft).Settle);
        if (State.HasUnreviewedClaims)
            draft.Note(new ClaimsReviewed());
    }

    private void Use(Window freed)
    {
        if (State.AwaitingRoom.Count > 0)
            draft.Guard(() => new Restoration(draft).ServeWaiting(freed));
        if (State.Options.Drain <= TimeSpan.Zero)
            return;

        foreach (var maintenance in State.Conditions.Draining(draft.Now, State.Options.Drain))
            draft.Guard(() => new Rehoming(draft).Drain(maintenance));
    }

    /// <summary>
    /// Duplex circuits come first, since with conversion they need wavelengths that are free both ways.
    /// </summary>
    private void LightWhatIsDue()
    {
        var due = State.SetUps.Through(draft.Now);
        if (State.Options.Conversion == Conversion.Full && State.AwaitingWavelengths.Count > 0)
            due = [.. due, .. State.AwaitingWavelengths.Through(draft.Now)];
        if (due.Length > 1)
            due = [.. due.OrderByDescending(id => draft[id].Demand.Duplex)];

        foreach (var id in due)
        {
            if (draft[id].Status == BookingStatus.Interrupted)
                draft.Guard(() => new Claims(draft).ChooseWavelengths(draft[id]));
            else
                Light(id);
        }
    }

    private void Light(string id) => draft.Guard(
        () => draft.Light(id, Cause.Schedule),
        fallback: () => draft.Publish(new DemandInterrupted(id)));
}
