using Microsoft.JSInterop;

namespace Simulator.Dashboard;

/// <summary>
/// A form on its way to the daemon.
/// Every one is tried on a copy first, so a typing error leaves no rejection in the journal.
/// </summary>
internal sealed class FormSubmission(Form form, CallerApi api, IJSRuntime browser)
    : FormEntry(form, api.Caller, browser)
{
    private static readonly Consequence Worsened =
        new(Tone.Warn, "Nothing was done yet: since the last what-if, more demands have come into harm's way.");

    /// <summary>The what-if that is on screen. To confirm it sends these very commands.</summary>
    private Trial? shown;

    /// <summary>The what-if of the form as it now is.</summary>
    public IReadOnlyList<Consequence>? Preview => shown?.Lines;

    /// <summary>What the daemon answered, once the form has been carried out.</summary>
    public IReadOnlyList<Event>? Answer { get; private set; }

    public IReadOnlyList<Consequence> Outcome { get; private set; } = [];

    public bool NeedsPreview => Form.CanHurt() && shown is null;

    /// <summary>Takes the next step: the what-if if it is still due, or else the command itself.</summary>
    public Task Proceed(CancellationToken stop) => Working(async () =>
    {
        await ReadScreen(stop);
        var editsBefore = Edits;
        var confirmed = shown;
        shown = null;
        var trial = confirmed is null ? await TryForm(stop) : await TryAgain(confirmed, stop);

        // An edit in the meantime makes the what-if that of another form.
        if (Edits != editsBefore)
            return;
        if (trial != confirmed && Form.CanHurt())
            shown = trial;
        else
            await Send(trial.Commands);
    });

    internal override void ForgetResult()
    {
        base.ForgetResult();
        shown = null;
    }

    private static IEnumerable<string> Harmed(Trial trial) =>
        trial.Lines.Where(line => line.Tone == Tone.Bad).SelectMany(line => line.Names);

    private async Task<Trial> TryForm(CancellationToken stop)
    {
        var now = api.Clock.Now;
        var commands = await Task.Run(() => Form.Commands(now), stop);
        return await Try(commands, stop);
    }

    /// <summary>
    /// The confirmed what-if, unless the command would now harm a demand that it did not name. That is asked only once,
    /// since a busy daemon never stands still, and not of a file or a re-plan, whose what-ifs take long.
    /// </summary>
    private async Task<Trial> TryAgain(Trial confirmed, CancellationToken stop)
    {
        var isQuick = confirmed.Commands is [not OptimizePlan];
        if (confirmed.IsSecond || !isQuick || confirmed.Seq == api.VisibleState.Seq)
            return confirmed;
        var fresh = await Try(confirmed.Commands, stop);
        var isWorse = Harmed(fresh).Except(Harmed(confirmed)).Any();
        return isWorse ? fresh with { Lines = [Worsened, .. fresh.Lines], IsSecond = true } : confirmed;
    }

    private async Task<Trial> Try(IReadOnlyList<Command> commands, CancellationToken stop)
    {
        var sending = SendingOf(commands) with { IsTrial = true, LineOf = Form.LineOf };
        var answer = await api.WhatIf(commands, ahead: true, stop);
        var lines = Consequences.Of(sending, Accept(answer), answer);
        var notes = Form.Notes.Select(note => new Consequence(Tone.Plain, note));
        return new Trial(commands, [.. lines, .. notes], sending.Before.Seq);
    }

    private async Task Send(IReadOnlyList<Command> commands)
    {
        var sending = SendingOf(commands);
        var answer = await api.Submit(commands);
        Answer = Accept(answer);
        Outcome = Consequences.Of(sending, Answer, answer);
    }

    private Sending SendingOf(IReadOnlyList<Command> commands) =>
        new(commands, Caller, api.VisibleState, api.Clock.Now);

    /// <summary>The events that are new.</summary>
    /// <exception cref="FieldException">The answer refuses the form.</exception>
    private Event[] Accept(Answer answer)
    {
        Event[] events = [.. answer.NewEvents.Select(json => EventJson.Read(json))];
        if (Form.RefusalIn(events) is { } refusal)
            throw new FieldException(Form.Blame(refusal), refusal.Message);
        return events;
    }

    /// <param name="Seq">Of the state that it was made on.</param>
    private sealed record Trial(IReadOnlyList<Command> Commands, IReadOnlyList<Consequence> Lines, long Seq)
    {
        public bool IsSecond { get; init; }
    }
}
