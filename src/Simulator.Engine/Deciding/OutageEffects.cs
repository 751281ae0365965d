namespace Simulator.Engine;

/// <summary>What follows when spans go down or come back: subscribers are told, and recovery starts.</summary>
internal sealed class OutageEffects(Draft draft)
{
    private Network Network => draft.Network;

    private Conditions Conditions => draft.State.Conditions;

    /// <summary>Tells of each span that has gone down or come up, whatever the causes.</summary>
    public void Announce()
    {
        var numbers = draft.Plan.Outages.During(Window.At(draft.Now)).Distinct().Order();
        string[] down = [.. numbers.Select(span => Network.AllSpans[span].Span.Id)];
        foreach (var span in Conditions.Down.Except(down))
            draft.Publish(new SpanUp(span));
        foreach (var span in down.Except(Conditions.Down))
            draft.Publish(new SpanDown(span));
        draft.Free(Window.Always);
    }

    /// <summary>
    /// Sees to the lit circuits in this decision. The unlit bookings may be thousands, and follow in later ones.
    /// </summary>
    /// <param name="inSlices">False where they will all be seen to at once, and so need no queue.</param>
    public void Recover(Disturbance disturbance, bool inSlices = true)
    {
        Announce();
        if (disturbance.IsChange)
            new Banding(draft).CloseUnfitting(disturbance.SpanNumbers[0]);

        new Recovery(draft, disturbance).SeeToLit();
        var queue = inSlices ? new RecoverySlices(draft, disturbance).Queue() : [];
        draft.Note(new RecoveryPaused(disturbance, draft.Command, draft.Sender) { Queue = queue });
    }

    /// <summary>All that is left of <see cref="Recover"/>.</summary>
    public void Resume()
    {
        var disturbance = draft.State.PausedRecovery!.Disturbance;
        draft.Note(new RecoveryResumed());
        var recovery = new Recovery(draft, disturbance);
        draft.Guard(recovery.SeeToUnlit, fallback: recovery.InterruptAll);
        draft.Free(Window.Always);
    }

    /// <summary>
    /// Ends and starts the maintenance that is due now, and sees to the repairs that were promised for now. Gives the
    /// spans that are down from now on, or for longer than was thought, if anything was due.
    /// </summary>
    /// <param name="assumesRepairs">Whether a repair counts as done when it was promised, with no command.</param>
    public Disturbance? PassTime(bool assumesRepairs)
    {
        var now = draft.Now;
        Maintenance[] begun = [.. Conditions.Maintenance.StartingBy(now)];
        Maintenance[] ending = [.. begun.Where(each => each.End <= now)];
        Maintenance[] starting = [.. begun.Where(each => each.Start == now)];
        Failure[] promised = [.. Conditions.Failures.Where(failure => failure.Until <= now)];
        if (ending.Length + starting.Length + promised.Length == 0)
            return null;

        foreach (var maintenance in ending)
            draft.Note(new MaintenanceEnded(maintenance.Id));

        // Commands come last in an instant, but a repair that waits for this one is on time. It will find nothing left
        // to do.
        var overdue = Array.FindAll(promised, failure => !assumesRepairs && !IsRepairWaiting(failure));
        foreach (var failure in overdue)
            draft.Note(new PartFailed(failure.Part, failure.Id, Until: null));
        foreach (var failure in promised.Except(overdue))
            draft.Note(new PartRepaired(failure.Part, failure.Id));
        draft.Guard(Announce);

        // Nothing is lit on a span that had failed already, so maintenance is the cause of whatever goes dark.
        var maintained = starting.SelectMany(each => each.SpanNumbers(Network));
        var unrepaired = overdue.SelectMany(failure => failure.SpanNumbers(Network));
        return new Disturbance([.. maintained.Union(unrepaired)], Cause.Maintenance);
    }

    /// <summary>A batch counts if it holds only repairs. Any other might yet be refused.</summary>
    private bool IsRepairWaiting(Failure failure) => draft.State.Waiting
        .TakeWhile(command => command.At <= draft.Now)
        .Select(CommandBatch.PartsOf)
        .Where(parts => parts.All(part => part is Repair))
        .SelectMany(parts => parts.Cast<Repair>())
        .Any(repair => repair.Part == failure.Part && repair.Id == failure.Id);
}
