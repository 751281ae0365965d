using Simulator.Formats;

namespace Simulator.Dashboard;

/// <summary>
/// A form on its way to the daemon.
/// Every one is tried on a copy first, so a typing error leaves no rejection in the journal.
/// </summary>
internal sealed class FormSubmission(Form form, DaemonApi api)
{
    private int edits;

    public bool IsBusy { get; private set; }

    public string? Fault { get; private set; }

    /// <summary>Null for a fault that is no field's.</summary>
    public Field? Faulty { get; private set; }

    /// <summary>The what-if of the form as it now is.</summary>
    public IReadOnlyList<EventText>? Preview { get; private set; }

    /// <summary>What the daemon answered, once the form has been carried out.</summary>
    public IReadOnlyList<Event>? Answer { get; private set; }

    public IReadOnlyList<EventText> Outcome { get; private set; } = [];

    public bool NeedsPreview => form.CanHurt && Preview is null;

    public string? FaultOf(Field field) => Faulty == field ? Fault : null;

    /// <summary>Takes the next step: the what-if if it is still due, or else the command itself.</summary>
    public Task Proceed(CancellationToken stop) => Working(async () =>
    {
        var now = api.Clock.Now;
        var state = api.State;
        var editsBefore = edits;
        var isConfirmed = Preview is not null;
        var commands = await Task.Run(() => form.Commands(now), stop);
        if (!isConfirmed)
        {
            var trial = await api.WhatIf(commands, ahead: true, stop);
            var foreseen = Accept(trial);

            // An edit in the meantime makes the what-if that of another form.
            if (foreseen is null || edits != editsBefore)
                return;
            if (form.CanHurt)
            {
                Preview = Consequences.Of(foreseen, trial.Repeats, state);
                return;
            }
        }
        var answer = await api.Submit(commands);
        Answer = Accept(answer);
        Preview = null;
        Outcome = Consequences.Of(Answer ?? [], answer.Repeats, state);
    });

    public void Edited()
    {
        edits++;
        Preview = null;
    }

    /// <summary>Runs one step at a time, and turns what can go wrong in it into a fault on the form.</summary>
    public async Task Working(Func<Task> step)
    {
        if (IsBusy)
            return;
        IsBusy = true;
        Fault = null;
        Faulty = null;
        try
        {
            await step();
        }
        catch (InputException fault)
        {
            Show(new Refusal(Reason.Invalid, fault.Message));
        }
        catch (OperationCanceledException)
        {
            Fault = "The connection to the daemon was lost, and nothing was done. Try again.";
        }
        catch (Exception failure) when (IsExpected(failure))
        {
            Fault = failure.Message;
        }
        finally
        {
            IsBusy = false;
        }
    }

    private static bool IsExpected(Exception failure) =>
        PageSession.IsTrouble(failure) || failure is IOException or TimeoutException;

    private void Show(Refusal refusal)
    {
        Fault = refusal.Message;
        Faulty = form.Blame(refusal);
    }

    /// <summary>The events that are new, or null for an answer that refuses the form.</summary>
    private Event[]? Accept(Answer answer)
    {
        Event[] events = [.. answer.NewEvents.Select(json => EventJson.Read(json))];
        if (form.RefusalIn(events) is not { } refusal)
            return events;
        Show(refusal);
        return null;
    }
}
