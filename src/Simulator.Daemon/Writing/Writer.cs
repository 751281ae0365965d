using System.Diagnostics;

namespace Simulator.Daemon;

/// <summary>The only one that changes the state. It has no thread of its own, so a simulation can step it.</summary>
internal sealed class Writer(BookingEngine engine, Batch batch, Store store, Clock clock, DaemonMetrics metrics)
{
    private readonly List<ReplanWaiter> awaitingReplan = [];

    /// <summary>What is being worked on, which must be abandoned if that fails.</summary>
    private InboxItem? current;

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
                Decide(command, submission.Answer, stop);
        }
        var searchFollows = batch.State.Backlog.IsRequested && engine.WantsReplan(batch.State);
        if (searchFollows && submission.Answer is not null && submission.Commands.OfType<OptimizePlan>().Any())
            awaitingReplan.Add(new ReplanWaiter(submission, batch.State.Backlog.Requested));
        else
            batch.Finish(submission);
    }

    private void Repeat(string messageId, List<byte[]>? answer)
    {
        metrics.Repeats.Inc();
        if (answer is null)
            return;

        // The first time may be in this very batch.
        batch.Commit();
        answer.AddRange(store.EventsOfCommand(messageId).Select(each => each.Json));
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
        foreach (var decision in engine.Advance(batch.State, clock.Now))
        {
            batch.Add(decision);
            stop.ThrowIfCancellationRequested();
            var speedChanged = clock.Follow(batch.State);
            if (speedChanged)
            {
                // A waiting clock.set has come due. Time goes on from its instant, at its speed.
                CatchUp(stop);
                return;
            }
        }
    }

    private void Adopt(Proposal proposal)
    {
        var events = new List<byte[]>();
        batch.Add(engine.Adopt(batch.State, proposal), events);
        foreach (var (submission, _) in awaitingReplan.Where(IsAnswered))
        {
            submission.Answer!.AddRange(events);
            batch.Finish(submission);
        }
        awaitingReplan.RemoveAll(IsAnswered);

        bool IsAnswered(ReplanWaiter waiter) => waiter.ReplanNumber <= batch.State.Backlog.Planned;
    }

    /// <summary>A sender of <c>plan.optimize</c>, whose answer is the moves of a background search.</summary>
    private sealed record ReplanWaiter(Submission Submission, long ReplanNumber);
}
