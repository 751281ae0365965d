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
        CollectTouched();
        var isCalm = State.Conditions is { Failures.IsEmpty: true, Maintenance.IsEmpty: true }
            && State.AwaitingRestoration.Count == 0;
        if (touched.Count == 0 && isCalm)
            return new Warning([], []);

        var impact = draft.Foresee(() =>
        {
            carryOut();
            return Play();
        });

        // One that never crosses its spans is in the warning only if it would be better off without the maintenance.
        if (!touched.IsSupersetOf(impact.Dark.Concat(impact.Unprotected)))
        {
            var anyway = draft.Foresee(Play);
            impact.Dark.ExceptWith(anyway.Dark.Except(touched));
            impact.Unprotected.ExceptWith(anyway.Unprotected.Except(touched));
        }

        var losingBackup = impact.Unprotected.Except(impact.Dark).Where(id => !draft[id].IsUnprotected);
        return new Warning(MostUrgentFirst(impact.Dark), MostUrgentFirst(losingBackup));
    }

    private ImmutableArray<string> MostUrgentFirst(IEnumerable<string> ids) =>
        [.. State.ByUrgency(ids).Select(booking => booking.Id)];

    private Impact Play()
    {
        if (State.PausedRecovery is not null)
            new OutageEffects(draft).Resume();
        new Settlement(draft).Run();

        var impact = new Impact([], []);
        for (var played = 0; played < MostInstantsPlayed && MayHaveImpact(); played++)
        {
            if (draft.Now >= during.Start)
                CollectImpact(impact);
            if (NextInstant() is not { } next || next >= during.End)
                break;

            // What was set up since the last instant must be lit before anything hits it.
            PassTo(next - TimeSpan.FromMilliseconds(1));
            CollectTouched();
            PassTo(next);
        }

        return impact;
    }

    /// <summary>
    /// An impact starts from a booking that lacks something, or runs into a maintenance. One that is over before this
    /// maintenance can pass it on only by switching over, which may take another's shared backup.
    /// </summary>
    private bool MayHaveImpact() =>
        State.AwaitingRestoration.All.Concat(State.Exposed).Any(id => MayHaveImpact(draft[id]));

    private bool MayHaveImpact(Booking booking) =>
        booking.Outlook.Overlaps(during) || (booking.Demand.IsProtected && booking.Outlook.Start < during.End);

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
        draft.Guard(new PassingTime(draft) { AssumesRepairs = true }.Pass);
    }

    private void CollectTouched()
    {
        var ahead = during.From(draft.Now);
        touched.UnionWith(State.Crossing(spans, ahead).Select(booking => booking.Id));
        touched.UnionWith(draft.Plan.ClaimantsOn(spans, ahead));
    }

    private void CollectImpact(Impact impact)
    {
        foreach (var booking in State.AwaitingRestoration.All.Select(id => draft[id]))
        {
            if (booking.Status == BookingStatus.Interrupted && booking.Demand.Window.Contains(draft.Now))
                impact.Dark.Add(booking.Id);
            else if (booking.IsUnprotected && booking.Demand.Window.Overlaps(during))
                impact.Unprotected.Add(booking.Id);
        }
    }

    /// <summary>
    /// The bookings that are due and dark at some time in the maintenance, and those that have no backup then.
    /// </summary>
    private sealed record Impact(HashSet<string> Dark, HashSet<string> Unprotected);
}
