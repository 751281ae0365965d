using Simulator.Planning.Live;

namespace Simulator.Engine;

/// <summary>
/// A decision in the making. Each fact is applied as it is noted, so every step sees what the steps before it did.
/// Until it is closed nobody else has seen any of them, so it can try something and take it back.
/// </summary>
internal sealed partial class Draft
{
    private readonly ImmutableArray<Fact>.Builder facts = ImmutableArray.CreateBuilder<Fact>();
    private readonly LiveRole role;
    private readonly EngineSettings settings;

    /// <param name="command">The <c>messageId</c> that its events carry.</param>
    public Draft(EngineState state, LiveRole role, EngineSettings settings, Instant now, string? command = null)
    {
        this.settings = settings;
        this.role = role;
        State = state;
        Command = command;
        if (now > state.Now)
            Note(new ClockMoved(now));
    }

    public EngineState State { get; private set; }

    public string? Command { get; }

    /// <summary>The named caller whose command it answers.</summary>
    public Sender? Sender { get; init; }

    /// <summary>The sender, if that is a customer. For its command, only its own demands exist.</summary>
    public string? Customer => Sender is { IsCustomer: true } ? Sender.Name : null;

    public Instant Now => State.Now;

    public Network Network => State.Network;

    public LivePlan Plan => State.Plan;

    /// <summary>The time in which this decision may have made room.</summary>
    public Window? Freed { get; private set; }

    private Mark Here => new(State, facts.Count, Freed);

    /// <summary>A booking as it is at this point of the decision.</summary>
    public Booking this[string demand] => State.Bookings[demand];

    /// <inheritdoc cref="EngineSettings.Explains"/>
    public bool Explains => settings.Explains;

    /// <inheritdoc cref="EngineSettings.RecoverySlice"/>
    public int RecoverySlice => settings.RecoverySlice;

    public int FactCount => facts.Count;

    /// <summary>The events among the facts from this one on.</summary>
    public IEnumerable<Event> EventsSince(int fact) =>
        facts.Skip(fact).OfType<Published>().Select(published => published.Event);

    /// <summary>Noting a fact does this too. A loop that notes none calls it by itself.</summary>
    public void ThrowIfStopped() => settings.Stop.ThrowIfCancellationRequested();

    public Admission Admission(LivePlan plan)
    {
        ThrowIfStopped();
        return new(plan, role);
    }

    public void Note(Fact fact)
    {
        ThrowIfStopped();
        settings.OnFact?.Invoke(fact);
        facts.Add(fact);

        // A booking that moves or ends opens routes to those that keep apart from it, whenever they run.
        var demand = (fact as BookingLapsed)?.Demand ?? ((fact as Published)?.Event as DemandEvent)?.Demand;
        if (demand is not null && State.HasPartners(demand))
            Free(Window.Always);

        State = State.Apply(fact);
    }

    public void Publish(Event @event)
    {
        var stamped = WithOwner(@event) with { Seq = State.Seq + 1, Time = Now, Command = Command, By = Sender?.Name };
        Note(new Published(stamped));

        // A rider that comes leaves free places in its group, and one that goes may shrink it, both beyond its own
        // window.
        if (@event is DemandEvent and not DemandRejected && Plan.Bands is not null)
            Free(Window.Always);
    }

    public void Refuse(Command command, Refusal refusal)
    {
        var (type, id) = command is InvalidCommand invalid
            ? (invalid.ClaimedType, invalid.Id)
            : (command.Type, (command as TargetedCommand)?.Id);
        Publish(new CommandRefused(refusal.Reason, refusal.Message, type, id));
    }

    /// <summary>
    /// Takes some steps, whole or not at all: if they end in a refusal, all that they noted is taken back.
    /// </summary>
    public Refusal? Try(Func<Refusal?> steps)
    {
        var before = Here;
        var refusal = steps();
        if (refusal is not null)
            TakeBackTo(before);
        return refusal;
    }

    /// <summary>The same for steps that only say whether they came to anything.</summary>
    public bool Succeeds(Func<bool> steps)
    {
        var before = Here;
        var succeeds = steps();
        if (!succeeds)
            TakeBackTo(before);
        return succeeds;
    }

    /// <summary>Takes some steps only to see where they lead, and takes them all back.</summary>
    public T Foresee<T>(Func<T> steps)
    {
        var before = Here;
        var outcome = steps();
        TakeBackTo(before);
        return outcome;
    }

    /// <summary>
    /// Takes some steps. If they fail through a bug that the host wants to hear of, they give way to a fallback.
    /// </summary>
    /// <remarks>If that fails too, nothing is done.</remarks>
    public void Guard(Action steps, Action? fallback = null)
    {
        var before = Here;
        try
        {
            steps();
        }
        catch (Exception bug) when (settings.OnBug is not null && bug is not OperationCanceledException)
        {
            settings.OnBug(bug);
            TakeBackTo(before);
            if (fallback is not null)
                Guard(fallback);
        }
    }

    /// <summary>The same for steps that say whether they came to anything. Those that fail did not.</summary>
    public bool Guard(Func<bool> steps)
    {
        var outcome = false;
        Guard(() => { outcome = steps(); });
        return outcome;
    }

    /// <inheritdoc cref="EngineState.SettingAside"/>
    public void SetAside(string demand) => State = State.SettingAside(this[demand]);

    /// <summary>Says that room may have been made in a window, for the <see cref="Settlement"/> to use.</summary>
    public void Free(Window window) => Freed = Freed?.Spanning(window) ?? window;

    /// <summary>Returns <see cref="Freed"/>, and starts it afresh.</summary>
    public Window? TakeFreed()
    {
        var freed = Freed;
        Freed = null;
        return freed;
    }

    public Decision Close()
    {
        NameReplacements();
        return new Decision(State, facts.DrainToImmutable(), HasSequel: State.PausedRecovery is { Done: 0 });
    }

    /// <summary>An event about a demand that is no booking, not yet or no more, comes with its owner.</summary>
    private Event WithOwner(Event @event)
    {
        if (State.Owners.IsEmpty || @event is not DemandEvent about)
            return @event;
        return State.Bookings.GetValueOrDefault(about.Demand)?.Owner is { } owner
            ? about with { Owner = owner }
            : about;
    }

    private void TakeBackTo(Mark mark)
    {
        State = mark.State;
        facts.Count = mark.Facts;
        Freed = mark.Freed;
    }

    /// <summary>All that there is to a draft at one point.</summary>
    private readonly record struct Mark(EngineState State, int Facts, Window? Freed);
}
