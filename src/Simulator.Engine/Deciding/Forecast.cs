namespace Simulator.Engine;

/// <summary>
/// The demands that a maintenance will put in the dark, and those that it will leave without their backup.
/// </summary>
internal sealed record Warning(ImmutableArray<string> Interrupts, ImmutableArray<string> Unprotects);

/// <summary>
/// Plays the outages through to the end of a maintenance, as the engine itself would if no command came and every
/// promised repair were on time, and takes it all back. It jumps over the instants at which only set-ups and tear-downs
/// are due.
/// </summary>
internal sealed class Forecast(Draft draft, Maintenance maintenance)
{
    private const int MostInstantsPlayed = 500;

    private readonly ImmutableArray<int> spans = [.. maintenance.SpanNumbers(draft.Network)];
    private readonly Window during = maintenance.Window.From(draft.Now);

    /// <summary>The bookings that were seen on its spans.</summary>
    private readonly HashSet<string> touched = [];

    private EngineState State => draft.State;

    /// <param name="carryOut">Schedules or changes the maintenance in the draft.</param>
    public Warning Of(Action carryOut)
    {
        NoteTouched();
        var isCalm = State.Conditions is { Failures.IsEmpty: true, Maintenance.IsEmpty: true }
            && State.AwaitingRestoration.Count == 0;
        if (touched.Count == 0 && isCalm)
            return new Warning([], []);

        var harm = draft.Foresee(() =>
        {
            carryOut();
            return Play();
        });

        // One that never crosses its spans is in the warning only if it would be better off without the maintenance.
        if (!touched.IsSupersetOf(harm.Dark.Concat(harm.Bare)))
        {
            var anyway = draft.Foresee(Play);
            harm.Dark.ExceptWith(anyway.Dark.Except(touched));
            harm.Bare.ExceptWith(anyway.Bare.Except(touched));
        }

        var losingBackup = harm.Bare.Except(harm.Dark).Where(id => !draft[id].IsUnprotected);
        return new Warning(MostUrgentFirst(harm.Dark), MostUrgentFirst(losingBackup));
    }

    private ImmutableArray<string> MostUrgentFirst(IEnumerable<string> ids) =>
        [.. State.ByUrgency(ids).Select(booking => booking.Id)];

    private Harm Play()
    {
        if (State.PausedRecovery is not null)
            new OutageEffects(draft).Resume();
        new Settlement(draft).Run();

        var harm = new Harm([], []);
        for (var played = 0; played < MostInstantsPlayed && MayHarm(); played++)
        {
            if (draft.Now >= during.Start)
                NoteHarm(harm);
            if (NextInstant() is not { } next || next >= during.End)
                break;

            // What was set up since the last instant must be lit before anything hits it.
            PassTo(next - TimeSpan.FromMilliseconds(1));
            NoteTouched();
            PassTo(next);
        }

        return harm;
    }

    /// <summary>
    /// Harm starts from a booking that lacks something, or runs into a maintenance. One that is over before this
    /// maintenance can pass it on only by switching over, which may take another's shared backup.
    /// </summary>
    private bool MayHarm() => State.AwaitingRestoration.All.Concat(State.Exposed)
        .Select(id => draft[id])
        .Any(booking => booking.Outlook.Overlaps(during) || (booking.Demand.IsProtected && booking.Outlook.Start < during.End));

    private Instant? NextInstant()
    {
        Instant?[] instants =
        [
            during.Start,
            State.Conditions.NextDue(draft.Now, State.Options.Drain),
            State.Borrowed.Next,
            State.Interrupted.NextAfter(draft.Now),
        ];
        return instants.Where(instant => instant > draft.Now).Min();
    }

    private void PassTo(Instant instant)
    {
        if (instant <= draft.Now)
            return;

        draft.Note(new ClockMoved(instant));
        draft.Guard(new PassingTime(draft) { TrustsPromises = true }.Pass);
    }

    private void NoteTouched()
    {
        var ahead = during.From(draft.Now);
        touched.UnionWith(State.Crossing(spans, ahead).Select(booking => booking.Id));
        touched.UnionWith(draft.Plan.ClaimantsOn(spans, ahead));
    }

    private void NoteHarm(Harm harm)
    {
        foreach (var booking in State.AwaitingRestoration.All.Select(id => draft[id]))
        {
            if (booking.Status == BookingStatus.Interrupted && booking.Demand.Window.Contains(draft.Now))
                harm.Dark.Add(booking.Id);
            else if (booking.IsUnprotected && booking.Demand.Window.Overlaps(during))
                harm.Bare.Add(booking.Id);
        }
    }

    /// <summary>
    /// The bookings that are due and dark at some time in the maintenance, and those that have no backup then.
    /// </summary>
    private sealed record Harm(HashSet<string> Dark, HashSet<string> Bare);
}
