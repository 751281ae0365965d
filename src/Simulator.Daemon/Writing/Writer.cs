using System.Diagnostics;

namespace Simulator.Daemon;

/// <summary>
/// Takes what is queued to the engine, one thing at a time. It has no thread of its own, so a simulation can step it.
/// </summary>
internal sealed class Writer(Timekeeper timekeeper, Batch batch, Store store, Clock clock, DaemonMetrics metrics)
{
    private readonly List<ReplanWaiter> awaitingReplan = [];

    /// <summary>What is being worked on, which must be abandoned if that fails.</summary>
    private volatile InboxItem? current;

    public InboxItem? Current => current;

    /// <summary>
    /// Works until it is stopped or the store fails.
    /// A stop gives up the decision that is being made, and what was decided before is stored.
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
        var engine = timekeeper.Paced(stop);
        while (inbox.TryTake() is { } item)
        {
            timekeeper.NoteProgress();
            current = item;
            Do(engine, item, stop);
            current = null;
        }
        batch.Commit();
    }

    private void Do(BookingEngine engine, InboxItem item, CancellationToken stop)
    {
        if (item is Submission submission)
        {
            Take(engine, submission, stop);
            return;
        }
        timekeeper.CatchUp(engine, stop);
        if (item is Adoption adoption)
            Adopt(engine, adoption.Proposal);
        batch.Finish(item);
    }

    private void Take(BookingEngine engine, Submission submission, CancellationToken stop)
    {
        foreach (var command in submission.Commands)
        {
            timekeeper.CatchUp(engine, stop);
            if (batch.State.HasSeen(command))
                Repeat(command, submission.Answer);
            else
                Decide(engine, command, submission.Answer?.Events, stop);
        }
        var searchFollows = batch.State.Backlog.IsRequested && engine.WantsReplan(batch.State);
        if (searchFollows && submission.Answer is not null && submission.Commands.OfType<OptimizePlan>().Any())
            awaitingReplan.Add(new ReplanWaiter(submission, batch.State.Backlog.Requested));
        else
            batch.Finish(submission);
    }

    private void Repeat(Command command, Answer? answer)
    {
        metrics.Repeats.Inc();
        if (answer is null)
            return;

        // The first time may be in this very batch.
        batch.Commit();
        answer.AddRepeat(Answer.StoredFor(command, store));
    }

    private void Decide(BookingEngine engine, Command command, List<byte[]>? answer, CancellationToken stop)
    {
        var started = Stopwatch.GetTimestamp();
        foreach (var decision in engine.Handle(batch.State, command, batch.State.Now))
        {
            if (command is not AdvanceClock)
                metrics.DecisionSeconds.Observe(Stopwatch.GetElapsedTime(started).TotalSeconds);
            batch.Add(decision, command.IsAnsweredBy(decision) ? answer : null);
            timekeeper.NoteProgress();
            stop.ThrowIfCancellationRequested();
            started = Stopwatch.GetTimestamp();
        }
        metrics.Commands.Inc();
        clock.Follow(batch.State);
    }

    private void Adopt(BookingEngine engine, Proposal proposal)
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
