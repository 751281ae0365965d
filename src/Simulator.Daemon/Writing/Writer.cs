using System.Diagnostics;

namespace Simulator.Daemon;

/// <summary>The only one that changes the state. It has no thread of its own, so a simulation can step it.</summary>
internal sealed class Writer(BookingEngine engine, Batch batch, Store store, Clock clock, DaemonMetrics metrics, ILogger log)
{
    /// <summary>A set-up that is overdue by less is only late, which the metric of lateness shows.</summary>
    private static readonly TimeSpan LeastMissed = TimeSpan.FromSeconds(1);

    private readonly List<ReplanWaiter> awaitingReplan = [];

    /// <summary>What is being worked on, which must be abandoned if that fails.</summary>
    private volatile InboxItem? current;

    public InboxItem? Current => current;

    /// <summary>
    /// Works until it is stopped or the store fails.
    /// A stop comes between two decisions, and what was decided is stored.
    /// </summary>
    public void Run(Inbox inbox, CancellationToken stop)
    {
        using var closing = stop.Register(inbox.Close);
        try
        {
            while (inbox.WaitForWork())
                Drain(inbox, stop);
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            batch.Commit();
        }
        finally
        {
            inbox.Close();
            current?.Abandon();
            batch.Abandon();
            awaitingReplan.ForEach(waiter => waiter.Submission.Abandon());
        }
    }

    /// <summary>Does all that is queued, and stores it.</summary>
    public void Drain(Inbox inbox, CancellationToken stop)
    {
        while (inbox.TryTake() is { } item)
        {
            current = item;
            Do(item, stop);
            current = null;
        }
        batch.Commit();
    }

    private void Do(InboxItem item, CancellationToken stop)
    {
        if (item is Submission submission)
        {
            Take(submission, stop);
            return;
        }
        CatchUp(stop);
        if (item is Adoption adoption)
            Adopt(adoption.Proposal);
        batch.Finish(item);
    }

    private void Take(Submission submission, CancellationToken stop)
    {
        foreach (var command in submission.Commands)
        {
            if (command.MessageId is { } id && batch.State.HasSeen(id))
                Repeat(id, submission.Answer);
            else
                Decide(command, submission.Answer?.Events, stop);
        }
        var searchFollows = batch.State.Backlog.IsRequested && engine.WantsReplan(batch.State);
        if (searchFollows && submission.Answer is not null && submission.Commands.OfType<OptimizePlan>().Any())
            awaitingReplan.Add(new ReplanWaiter(submission, batch.State.Backlog.Requested));
        else
            batch.Finish(submission);
    }

    private void Repeat(string messageId, Answer? answer)
    {
        metrics.Repeats.Inc();
        if (answer is null)
            return;

        // The first time may be in this very batch.
        batch.Commit();
        answer.AddRepeat(store.EventsOfCommand(messageId).Select(each => each.Json));
    }

    private void Decide(Command command, List<byte[]>? answer, CancellationToken stop)
    {
        CatchUp(stop);
        var started = Stopwatch.GetTimestamp();
        foreach (var decision in engine.Handle(batch.State, command, batch.State.Now))
        {
            if (command is not AdvanceClock)
                metrics.DecisionSeconds.Observe(Stopwatch.GetElapsedTime(started).TotalSeconds);
            batch.Add(decision, command.IsAnsweredBy(decision) ? answer : null);
            stop.ThrowIfCancellationRequested();
            started = Stopwatch.GetTimestamp();
        }
        metrics.Commands.Inc();
        clock.Follow(batch.State);
    }

    private void CatchUp(CancellationToken stop)
    {
        stop.ThrowIfCancellationRequested();
        var now = clock.Now;
        var missed = HasMissedSomething(now) ? new MissedHours(now) : null;
        foreach (var decision in engine.Advance(batch.State, now))
        {
            batch.Add(decision);
            missed?.Take(decision);
            stop.ThrowIfCancellationRequested();
            var speedChanged = clock.Follow(batch.State);
            if (speedChanged)
            {
                // A waiting clock.set has come due. Time goes on from its instant, at its speed.
                CatchUp(stop);
                return;
            }
        }
        if (missed is { Demands: > 0 })
            Report(missed, now);
    }

    /// <summary>A simulated clock stands still while no daemon runs, and lights nothing real.</summary>
    private bool HasMissedSomething(Instant now) =>
        !clock.Setting.IsSimulated && now - BookingEngine.NextDue(batch.State) >= LeastMissed;

    /// <summary>Commits first: what is not stored will be caught up with again, and must not count twice.</summary>
    private void Report(MissedHours missed, Instant until)
    {
        batch.Commit();
        metrics.MissedHours.Inc(missed.LightpathHours);
        log.Warning(
            "{LightpathHours:0.####} lightpath-hours of {Demands:l} fell due before {Until:l} and were never lit: "
            + "the daemon was down or held up, or the clock stepped. Their events come late, with the times that were due",
            missed.LightpathHours, Words.Count(missed.Demands, "demand"), until.ToString());
    }

    private void Adopt(Proposal proposal)
    {
        var events = new List<byte[]>();
        batch.Add(engine.Adopt(batch.State, proposal), events);
        foreach (var (submission, _) in awaitingReplan.Where(IsAnswered))
        {
            submission.Answer!.Events.AddRange(events);
            batch.Finish(submission);
        }
        awaitingReplan.RemoveAll(IsAnswered);

        bool IsAnswered(ReplanWaiter waiter) => waiter.ReplanNumber <= batch.State.Backlog.Planned;
    }

    /// <summary>A sender of <c>plan.optimize</c>, whose answer is the moves of a background search.</summary>
    private sealed record ReplanWaiter(Submission Submission, long ReplanNumber);
}
