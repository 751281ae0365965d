using System.Diagnostics;

namespace Simulator.Daemon;

/// <summary>The only one that changes the state. It has no thread of its own, so a simulation can drive it step by step.</summary>
internal sealed class Writer(BookingEngine engine, Batch batch, Store store, Clock clock, DaemonMetrics metrics)
{
    /// <summary>Senders of <c>plan.optimize</c> who wait for the background search, whose moves are their answer.</summary>
    private readonly List<(Submission Submission, long ReplanNumber)> awaitingReplan = [];

    private InboxItem? current;

    /// <summary>Works until it is stopped or the store fails. A stop comes between two decisions, and what was decided is stored.</summary>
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
        while ((current = inbox.TryTake()) is not null)
        {
            if (current is Submission submission)
            {
                Take(submission, stop);
                continue;
            }
            CatchUp(stop);
            if (current is Adoption adoption)
                Adopt(adoption.Proposal);
            batch.Finish(current);
        }
        batch.Commit();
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
        if (submission.Answer is not null && searchFollows && submission.Commands.Any(command => command is OptimizePlan))
            awaitingReplan.Add((submission, batch.State.Backlog.Requested));
        else
            batch.Finish(submission);
    }

    private void Repeat(string messageId, List<byte[]>? answer)
    {
        metrics.Repeats.Inc();
        if (answer is null)
            return;
        batch.Commit(); // The first time may be in this very batch.
        answer.AddRange(store.EventsOfCommand(messageId).Select(e => e.Json));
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
            if (clock.Follow(batch.State))
            {
                // A waiting clock.set has come due. Time goes on from its instant, at its speed.
                CatchUp(stop);
                return;
            }
        }
    }

    private void Adopt(Proposal proposal)
    {
        var (decision, events) = (engine.Adopt(batch.State, proposal), new List<byte[]>());
        batch.Add(decision, events);
        foreach (var (submission, _) in awaitingReplan.Where(IsAnswered))
        {
            submission.Answer!.AddRange(events);
            batch.Finish(submission);
        }
        awaitingReplan.RemoveAll(IsAnswered);

        bool IsAnswered((Submission, long ReplanNumber) waiter) => waiter.ReplanNumber <= batch.State.Backlog.Planned;
    }
}
