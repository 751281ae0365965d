namespace Simulator.Daemon;

/// <summary>
/// Does what falls due, on time, however long a command takes. While the writer is deep in one decision, a second
/// thread stands in for it. That leaves the decision behind the state, so it is made again, on the state as it will be
/// when the work is done: passing time gives the same facts wherever it is worked out.
/// </summary>
/// <remarks>The stand-in adds to the batch only during an attempt, and the writer only between attempts.</remarks>
internal sealed class Timekeeper(
    BookingEngine engine,
    Batch batch,
    Clock clock,
    TimeProvider real,
    DaemonMetrics metrics,
    ILogger log)
{
    /// <summary>How much longer than its last attempt a decision is given for the next.</summary>
    private const double Margin = 1.25;

    /// <summary>A set-up that is overdue by less is only late, which the metric of lateness shows.</summary>
    private static readonly TimeSpan LeastMissed = TimeSpan.FromSeconds(1);

    /// <summary>After commands have had the writer this long, what falls due goes between their decisions.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(10);

    /// <summary>
    /// The same for each command, where the writer is catching up or the clock is sped up. There it matters more that
    /// every command keeps its instant.
    /// </summary>
    private static readonly TimeSpan LongPatience = TimeSpan.FromSeconds(2);

    /// <summary>A shorter attempt is left alone, since one that is overtaken must be made again.</summary>
    private static readonly TimeSpan LongAttempt = TimeSpan.FromMilliseconds(20);

    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(4);

    private readonly Lock gate = new();
    private readonly ShortPauses pauses = new();

    /// <summary>The timestamp of the attempt that is under way.</summary>
    private long? attemptBegan;

    /// <summary>The timestamp from which patience is counted.</summary>
    private long workBegan;

    /// <summary>Whether <see cref="Patience"/> holds, and not <see cref="LongPatience"/>.</summary>
    private bool isPunctual;

    /// <summary>
    /// When the last decision of a command was made. A writer that is behind since then has not been away.
    /// </summary>
    private Instant decidedAt;

    /// <summary>How many instants have been passed ahead of a command.</summary>
    private long instantsKept;

    /// <summary>Is there while the writer catches up with what fell due unseen.</summary>
    private MissedHours? missed;

    /// <summary>A timestamp.</summary>
    private long progressedAt = real.GetTimestamp();

    /// <summary>Since the writer itself last took an item or finished a decision. Any thread may ask.</summary>
    public TimeSpan TimeWithoutProgress => real.GetElapsedTime(Volatile.Read(ref progressedAt));

    private bool IsOutOfPatience =>
        clock.Speed > 0 && real.GetElapsedTime(workBegan) >= (isPunctual ? Patience : LongPatience);

    /// <summary>The engine with which the writer decides.</summary>
    public BookingEngine Paced(CancellationToken stop) =>
        engine.StoppedBy(stop).PacedBy((state, decide) => Decide(state, decide, stop));

    public void NoteProgress() => Volatile.Write(ref progressedAt, real.GetTimestamp());

    /// <summary>Does all that is due by now, waiting commands too.</summary>
    /// <param name="paced">From <see cref="Paced"/>.</param>
    public void CatchUp(BookingEngine paced, CancellationToken stop)
    {
        stop.ThrowIfCancellationRequested();
        var now = clock.Now;
        var isBehind = BookingEngine.NextDue(batch.State) is { } due
            && now - Instant.Max(due, batch.State.Now) >= LeastMissed;
        var wasAway = isBehind && now - decidedAt >= LeastMissed;
        isPunctual = clock.Speed <= 1 && !wasAway;
        workBegan = real.GetTimestamp();

        // A simulated clock stands still while no daemon runs, and lights nothing real.
        missed = isBehind && !clock.Setting.IsSimulated ? new MissedHours(now) : null;
        foreach (var decision in paced.Advance(batch.State, now))
        {
            Take(decision);
            NoteProgress();
            stop.ThrowIfCancellationRequested();
            var speedChanged = clock.Follow(batch.State);
            if (speedChanged)
            {
                // A waiting clock.set has come due. Time goes on from its instant, at its speed.
                CatchUp(paced, stop);
                return;
            }
        }

        if (missed is { Demands: > 0 })
            Report(missed, now);
        missed = null;
    }

    /// <summary>The work of the second thread.</summary>
    public void StandIn(Inbox inbox, CancellationToken stop)
    {
        while (!stop.WaitHandle.WaitOne(PollInterval))
        {
            inbox.WaitWhileIdle();
            StandInIfNeeded(stop);
        }
        stop.ThrowIfCancellationRequested();
    }

    /// <summary>During a long attempt, does what is due, and stores what was decided before it.</summary>
    public void StandInIfNeeded(CancellationToken stop)
    {
        lock (gate)
        {
            if (attemptBegan is not { } began || real.GetElapsedTime(began) < LongAttempt)
                return;
            if (IsOutOfPatience)
                KeepTime(clock.Now, stop);
            if (!batch.IsEmpty)
                batch.Commit();
            if (IsOutOfPatience)
                pauses.CollectIfDue();
        }
    }

    /// <inheritdoc cref="Pacing"/>
    private Decision Decide(EngineState state, Func<EngineState, Decision> decide, CancellationToken stop)
    {
        if (!isPunctual && !state.HasUnfinishedCommand)
            workBegan = real.GetTimestamp();

        var lead = TimeSpan.Zero;
        while (true)
        {
            if (IsOutOfPatience)
                KeepTime(clock.Now, stop);

            var keptBefore = instantsKept;
            var began = real.GetTimestamp();
            var (decision, instantsAhead) = Attempt(decide, lead, stop);
            var took = real.GetElapsedTime(began);
            if (Reaches(keptBefore + instantsAhead, lead, stop))
            {
                decidedAt = clock.Now;
                return decision;
            }

            // A clock that was set back stands still, so nothing will overtake the next attempt.
            var wasSetBack = instantsKept < keptBefore + instantsAhead;
            metrics.DecisionsOvertaken.Inc();
            lead = wasSetBack ? TimeSpan.Zero : NextLead(lead, took);
        }
    }

    /// <summary>
    /// How far ahead the next attempt decides. It at least doubles, so that one succeeds before long.
    /// </summary>
    private static TimeSpan NextLead(TimeSpan lead, TimeSpan took) =>
        TimeSpan.FromTicks(Math.Max((long)(Margin * took.Ticks), 2 * lead.Ticks));

    /// <summary>
    /// Decides on the state as it will be after some real time, and says how many due instants lie between.
    /// </summary>
    private (Decision Decision, int InstantsAhead) Attempt(
        Func<EngineState, Decision> decide, TimeSpan lead, CancellationToken stop)
    {
        var state = batch.State;
        var ahead = lead > TimeSpan.Zero ? engine.StoppedBy(stop).KeepTime(state, clock.After(lead)) : [];
        var instantsAhead = 0;
        lock (gate)
            attemptBegan = real.GetTimestamp();
        try
        {
            foreach (var instant in ahead)
            {
                state = instant.State;
                instantsAhead++;
            }

            var decision = decide(state);
            batch.Prepare(decision);
            return (decision, instantsAhead);
        }
        finally
        {
            lock (gate)
                attemptBegan = null;
        }
    }

    /// <summary>
    /// Keeps time until so many instants have been passed. False if more have, or the clock was set back.
    /// </summary>
    private bool Reaches(long instants, TimeSpan lead, CancellationToken stop)
    {
        var began = real.GetTimestamp();
        while (instantsKept < instants)
        {
            KeepTime(clock.Now, stop, mostInstants: instants - instantsKept);
            if (instantsKept == instants || real.GetElapsedTime(began) > lead)
                break;
            stop.WaitHandle.WaitOne(PollInterval);
            stop.ThrowIfCancellationRequested();
        }
        return instantsKept == instants;
    }

    /// <summary>Does and stores what is due, but for commands, which keep their order.</summary>
    private void KeepTime(Instant until, CancellationToken stop, long mostInstants = int.MaxValue)
    {
        var keptBefore = instantsKept;
        foreach (var decision in engine.StoppedBy(stop).KeepTime(batch.State, until).Take((int)mostInstants))
        {
            Take(decision);
            instantsKept++;
        }

        if (instantsKept > keptBefore)
            batch.Commit();
    }

    private void Take(Decision decision)
    {
        batch.Add(decision);
        missed?.Take(decision);
    }

    /// <summary>Commits first: what is not stored will be caught up with again, and must not count twice.</summary>
    private void Report(MissedHours hours, Instant until)
    {
        batch.Commit();
        metrics.MissedHours.Inc(hours.LightpathHours);
        log.Warning(
            "{LightpathHours:0.####} lightpath-hours of {Demands:l} fell due before {Until:l} and were never lit: "
            + "the daemon was down or held up, or the clock stepped. "
            + "Their events come late, with the times that were due",
            hours.LightpathHours, Words.Count(hours.Demands, "demand"), until.ToString());
    }
}
