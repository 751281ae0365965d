namespace Simulator.Engine;

/// <summary>Answers <c>batch</c>. Its commands do just what they would one by one, in the same instant.</summary>
/// <param name="carryOut">Carries one command out in the draft, and gives its refusal if it has one.</param>
internal sealed class Batching(Draft draft, ServedPlan served, Func<Command, Refusal?> carryOut)
{
    /// <summary>
    /// Null if all were carried out. Otherwise the caller takes back what those before the refused one did.
    /// </summary>
    public Refusal? CarryOut(CommandBatch batch)
    {
        if (batch.Fault is { } fault)
            return Refusal.Invalid(fault);
        if (BatchSize.Fault(batch, draft.State, draft.Customer) is { } tooLarge)
            return tooLarge;

        var seqBefore = draft.State.Seq;
        foreach (var (place, command) in batch.Commands.Index())
        {
            if (CarryOutWhole(command) is { } refusal)
                return refusal with { Message = CommandBatch.About(place, refusal.Message) };
            if (draft.State.Seq - seqBefore > Limits.BatchEvents)
                return Refusal.Invalid(CommandBatch.About(place, BatchSize.TooManyEvents));
        }
        return null;
    }

    /// <summary>With all that would otherwise follow in decisions of its own.</summary>
    private Refusal? CarryOutWhole(Command command)
    {
        var start = draft.FactCount;
        var refusal = carryOut(command) ?? FirstRefusalSince(start);
        while (refusal is null && draft.State.UnfinishedSeries is not null)
        {
            start = draft.FactCount;
            new Submissions(draft, served).ContinueSeries();
            refusal = FirstRefusalSince(start);
        }
        if (refusal is not null)
            return refusal;

        if (draft.State.PausedRecovery is not null)
        {
            new Banding(draft).Lower();
            new OutageEffects(draft).Resume();
        }
        new Settlement(draft).Run();
        return null;
    }

    /// <summary>A submission answers by itself, once for each occurrence of a series.</summary>
    private Refusal? FirstRefusalSince(int start) => draft.EventsSince(start)
        .Select(answer => answer switch
        {
            DemandRejected rejected =>
                new Refusal(rejected.Reason, $"'{rejected.Demand}' would be rejected. {rejected.Message}"),
            CommandRefused refused => new Refusal(refused.Reason, refused.Message),
            _ => null,
        })
        .FirstOrDefault(refusal => refusal is not null);
}
