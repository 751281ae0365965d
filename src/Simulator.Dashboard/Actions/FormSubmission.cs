using Microsoft.JSInterop;

namespace Simulator.Dashboard;

/// <summary>
/// A form on its way to the daemon.
/// Every one is tried on a copy first, so a typing error leaves no rejection in the journal.
/// </summary>
/// <param name="readScreen">
/// Asks the browser what each field holds, by its place. Word of an edit is lost if the connection is down.
/// </param>
internal sealed class FormSubmission(
    Form form,
    DaemonApi api,
    Caller caller,
    Func<CancellationToken, Task<IReadOnlyDictionary<int, string>>> readScreen)
{
    private static readonly Consequence Worsened =
        new(Tone.Warn, "Nothing was done yet: since the last what-if, more demands have come into harm's way.");

    private int edits;

    /// <summary>The what-if that is on screen. To confirm it sends these very commands.</summary>
    private Trial? shown;

    public bool IsBusy { get; private set; }

    public string? Fault { get; private set; }

    /// <summary>Null for a fault that is no field's.</summary>
    public Field? Faulty { get; private set; }

    /// <summary>The what-if of the form as it now is.</summary>
    public IReadOnlyList<Consequence>? Preview => shown?.Lines;

    /// <summary>What the daemon answered, once the form has been carried out.</summary>
    public IReadOnlyList<Event>? Answer { get; private set; }

    public IReadOnlyList<Consequence> Outcome { get; private set; } = [];

    public bool NeedsPreview => form.CanHurt() && shown is null;

    public string? FaultOf(Field field) => Faulty == field ? Fault : null;

    /// <summary>Takes the next step: the what-if if it is still due, or else the command itself.</summary>
    public Task Proceed(CancellationToken stop) => Working(async () =>
    {
        foreach (var (place, text) in await readScreen(stop))
            Edit(form.Fields[place], text);

        var editsBefore = edits;
        var confirmed = shown;
        var trial = confirmed is null ? await TryForm(stop) : await TryAgain(confirmed, stop);
        shown = null;

        // An edit in the meantime makes the what-if that of another form.
        if (trial is null || edits != editsBefore)
            return;
        if (trial != confirmed && form.CanHurt())
            shown = trial;
        else
            await Send(trial.Commands);
    });

    public void Edit(Field field, string text)
    {
        if (field.Text == text)
            return;
        field.Text = text;
        if (Faulty == field)
            ForgetFault();
        ForgetPreview();
    }

    public void ForgetPreview()
    {
        edits++;
        shown = null;
    }

    /// <summary>Runs one step at a time, and turns what can go wrong in it into a fault on the form.</summary>
    public async Task Working(Func<Task> step)
    {
        if (IsBusy)
            return;
        IsBusy = true;
        ForgetFault();
        try
        {
            await step();
        }
        catch (FieldException fault)
        {
            Fault = fault.Message;
            Faulty = fault.Field;
        }
        catch (Exception failure) when (failure is OperationCanceledException or JSDisconnectedException)
        {
            Fault = "The connection to the daemon was lost, and nothing was done. Try again.";
        }
        catch (Exception failure) when (IsExpected(failure))
        {
            Fault = caller.Hears(failure);
        }
        finally
        {
            IsBusy = false;
        }
    }

    private static bool IsExpected(Exception failure) =>
        PageSession.IsTrouble(failure) || failure is IOException or TimeoutException or JSException or ForbiddenException;

    private static IEnumerable<string> Harmed(Trial trial) =>
        trial.Lines.Where(line => line.Tone == Tone.Bad).SelectMany(line => line.Names);

    private void ForgetFault()
    {
        Fault = null;
        Faulty = null;
    }

    private async Task<Trial?> TryForm(CancellationToken stop)
    {
        var now = api.Clock.Now;
        return await Try(await Task.Run(() => form.Commands(now), stop), stop);
    }

    /// <summary>
    /// The confirmed what-if, unless the command would now harm a demand that it did not name. That is asked only once,
    /// since a busy daemon never stands still, and not of a file or a re-plan, whose what-ifs take long.
    /// </summary>
    private async Task<Trial?> TryAgain(Trial confirmed, CancellationToken stop)
    {
        if (confirmed.IsSecond || confirmed.Seq == api.State.Seq || confirmed.Commands is not [not OptimizePlan])
            return confirmed;
        if (await Try(confirmed.Commands, stop) is not { } fresh)
            return null;
        var isWorse = Harmed(fresh).Except(Harmed(confirmed)).Any();
        return isWorse ? fresh with { Lines = [Worsened, .. fresh.Lines], IsSecond = true } : confirmed;
    }

    /// <summary>Null if the form is refused.</summary>
    private async Task<Trial?> Try(IReadOnlyList<Command> commands, CancellationToken stop)
    {
        var sending = new Sending(commands, caller, api.State, api.Clock.Now) { IsTrial = true, LineOf = form.LineOf };
        var answer = await api.As(caller).WhatIf(commands, ahead: true, stop);
        if (Accept(answer) is not { } events)
            return null;
        var notes = form.Notes.Select(note => new Consequence(Tone.Plain, note));
        return new Trial(commands, [.. Consequences.Of(sending, events, answer), .. notes], sending.Before.Seq);
    }

    private async Task Send(IReadOnlyList<Command> commands)
    {
        var sending = new Sending(commands, caller, api.State, api.Clock.Now);
        var answer = await api.As(caller).Submit(commands);
        Answer = Accept(answer);
        Outcome = Consequences.Of(sending, Answer ?? [], answer);
    }

    /// <summary>The events that are new, or null for an answer that refuses the form.</summary>
    private Event[]? Accept(Answer answer)
    {
        Event[] events = [.. answer.NewEvents.Select(json => EventJson.Read(json))];
        if (form.RefusalIn(events) is not { } refusal)
            return events;
        Fault = refusal.Message;
        Faulty = form.Blame(refusal);
        return null;
    }

    /// <param name="Seq">Of the state that it was made on.</param>
    private sealed record Trial(IReadOnlyList<Command> Commands, IReadOnlyList<Consequence> Lines, long Seq)
    {
        public bool IsSecond { get; init; }
    }
}
