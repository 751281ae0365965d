using Simulator.Planning.Core;
using Simulator.Planning.Live;

namespace Simulator.Engine;

/// <summary>Facts that are stored together or not at all, and the state after them.</summary>
/// <param name="HasSequel">Slow work follows, so this should be stored and shown without waiting for more.</param>
internal sealed record Decision(EngineState State, ImmutableArray<Fact> Facts, bool HasSequel = false)
{
    public IEnumerable<Event> Events => Facts.OfType<Published>().Select(fact => fact.Event);
}

/// <summary>A decision in the making. Each fact is applied as it is noted, so every step sees what the steps before it did.</summary>
internal sealed class Draft
{
    private readonly ImmutableArray<Fact>.Builder facts = ImmutableArray.CreateBuilder<Fact>();
    private readonly LiveRole role;

    /// <param name="command">The <c>messageId</c> that its events carry.</param>
    public Draft(EngineState state, LiveRole role, Instant now, string? command = null)
    {
        (State, this.role, Command) = (state, role, command);
        if (now > state.Now)
            Note(new ClockMoved(now));
    }

    public EngineState State { get; private set; }

    public string? Command { get; }

    public Instant Now => State.Now;

    public Network Network => State.Network;

    /// <summary>The stretch of time in which this decision may have made room.</summary>
    public Window? Freed { get; private set; }

    /// <summary>What a search that starts now is seeded with.</summary>
    public long Seed => SeedOf(State);

    public Booking this[string demand] => State.Bookings[demand];

    public static long SeedOf(EngineState state) => (long)Dice.From(state.Options.Seed, state.Seq, state.Now.Milliseconds).NextBits();

    /// <summary>Admission to the channels as they are, or as they would be without one circuit.</summary>
    public Admission Admission(Circuit? without = null) =>
        new(without is null ? State.Occupancy : State.Occupancy.Remove(without), State.Routes, State.Outages, role);

    public void Note(Fact fact)
    {
        facts.Add(fact);
        State = State.Apply(fact);
    }

    public void Publish(Event @event)
    {
        Note(new Published(@event with { Seq = State.Seq + 1, Time = Now, Command = Command }));

        // A rider that comes leaves free places in its group, and one that goes may shrink it, both beyond the rider's own window.
        if (@event is DemandEvent and not DemandRejected && State.Occupancy.Bands is not null)
            Free(Window.Always);
    }

    public void Refuse(Command command, Reason reason, string message) => Publish(command is InvalidCommand invalid
        ? new CommandRefused(reason, message, invalid.ClaimedType, invalid.Id)
        : new CommandRefused(reason, message, command.Type, (command as TargetedCommand)?.Id));

    public void Reroute(Circuit circuit)
    {
        if (this[circuit.Demand.Id].Circuit is not null)
            Free(circuit.Demand.Window);
        Publish(new DemandRerouted(circuit.Demand.Id).Placing(Network, circuit));
        if (this[circuit.Demand.Id].Lit is not null)
            new Banding(this).Raise(circuit);
    }

    public void Free(Window window) =>
        Freed = Freed is { } freed ? new Window(Instant.Min(freed.Start, window.Start), Instant.Max(freed.End, window.End)) : window;

    /// <summary>Returns <see cref="Freed"/>, and starts it afresh.</summary>
    public Window? TakeFreed()
    {
        (var freed, Freed) = (Freed, null);
        return freed;
    }

    /// <summary>Brings a booking's circuit up, if its set-up has come and it is dark.</summary>
    public void Light(string demand, Cause cause)
    {
        if (this[demand] is not { Lit: null, Circuit: { } circuit } booking || booking.Demand.Window.Start > Now)
            return;
        new Banding(this).Raise(circuit);
        if (State.Occupancy.WavelengthsToLight(circuit, Now) is not { } wavelengths)
        {
            // Admission keeps room for every duplex set-up. Only failures that overlap can take it away.
            Publish(new DemandInterrupted(demand));
            Free(circuit.Demand.Window);
            return;
        }
        var hops = circuit.Working.Route.Links.Zip(
            wavelengths, (link, lit) => new Hop(Network.SpanOf(link).Id, Network.From(link), Network.To(link), lit));
        Publish(new CircuitUp($"c{State.Seq + 1}", demand, [.. hops], cause)
        {
            Duplex = circuit.Demand.Duplex,
            BandGroups = circuit.Working.GroupIds,
        });

        // Its wavelengths were only bounded until now. Knowing them can show room for a duplex demand.
        if (circuit.Working.Wavelengths.IsEmpty)
            Free(circuit.Demand.Window);
    }

    /// <summary>Takes down the circuit on which a booking was lit, if it was.</summary>
    public void Darken(Booking booking, Cause cause)
    {
        if (booking.Lit is { } lit)
            Publish(new CircuitDown(lit.Id, booking.Id, cause));
    }

    public Decision Close() => new(State, facts.DrainToImmutable(), HasSequel: State.PausedRecovery is not null);
}
