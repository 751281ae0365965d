using Simulator.Planning.Live;

namespace Simulator.Engine;

/// <summary>
/// A decision in the making. Each fact is applied as it is noted, so every step sees what the steps before it did. Until
/// it is closed nobody else has seen any of them, so it can try something and take it back.
/// </summary>
internal sealed partial class Draft
{
    private readonly ImmutableArray<Fact>.Builder facts = ImmutableArray.CreateBuilder<Fact>();
    private readonly LiveRole role;

    /// <param name="command">The <c>messageId</c> that its events carry.</param>
    public Draft(EngineState state, LiveRole role, Instant now, string? command = null)
    {
        this.role = role;
        State = state;
        Command = command;
        if (now > state.Now)
            Note(new ClockMoved(now));
    }

    public EngineState State { get; private set; }

    public string? Command { get; }

    public Instant Now => State.Now;

    public Network Network => State.Network;

    public LivePlan Plan => State.Plan;

    /// <summary>The stretch of time in which this decision may have made room.</summary>
    public Window? Freed { get; private set; }

    /// <summary>A booking as it is at this point of the decision.</summary>
    public Booking this[string demand] => State.Bookings[demand];

    /// <summary>Admission to the channels as they are, or as they would be without one circuit.</summary>
    public Admission Admission(Circuit? without = null) => new(without is null ? Plan : Plan.Remove(without), role);

    public void Note(Fact fact)
    {
        facts.Add(fact);
        State = State.Apply(fact);
    }

    public void Publish(Event @event)
    {
        Note(new Published(@event with { Seq = State.Seq + 1, Time = Now, Command = Command }));

        // A rider that comes leaves free places in its group, and one that goes may shrink it, both beyond its own window.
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

    /// <summary>Takes some steps, whole or not at all: if they end in a refusal, all that they noted is taken back.</summary>
    public Refusal? Try(Func<Refusal?> steps)
    {
        var before = new Mark(State, facts.Count, Freed);
        var refusal = steps();
        if (refusal is not null)
            TakeBackTo(before);
        return refusal;
    }

    public void Free(Window window)
    {
        var freed = Freed ?? window;
        Freed = new Window(Instant.Min(freed.Start, window.Start), Instant.Max(freed.End, window.End));
    }

    /// <summary>Returns <see cref="Freed"/>, and starts it afresh.</summary>
    public Window? TakeFreed()
    {
        var freed = Freed;
        Freed = null;
        return freed;
    }

    public Decision Close() => new(State, facts.DrainToImmutable(), HasSequel: State.PausedRecovery is not null);

    private void TakeBackTo(Mark mark)
    {
        State = mark.State;
        facts.Count = mark.Facts;
        Freed = mark.Freed;
    }

    /// <summary>All that there is to a draft at one point.</summary>
    private readonly record struct Mark(EngineState State, int Facts, Window? Freed);
}
