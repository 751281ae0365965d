using System.Text.Json;
using Simulator.Planning.Paths;
using Simulator.Planning.Search;

namespace Simulator.Engine;

// The steps that every kind of decision takes with a booking's circuit.
internal sealed partial class Draft
{
    /// <summary>A circuit whose window ends before the booking's does is borrowed until then.</summary>
    public void Reroute(Circuit circuit, Cause? cause = null)
    {
        var before = this[circuit.Demand.Id];
        if (before.Circuit is not null || before.HoldsClaim)
            Free(before.Demand.Window);

        Publish(new DemandRerouted(before.Id) { Cause = cause }.Placing(Network, circuit, before.Demand));
        if (this[before.Id].Status == BookingStatus.Lit)
            new Banding(this).Raise(circuit);
    }

    /// <summary>
    /// As <see cref="Reroute"/>, for a move that an outage forces. One that reverts or borrows keeps the way back.
    /// </summary>
    public void RerouteForOutage(Circuit circuit)
    {
        var id = circuit.Demand.Id;
        var isBorrowed = circuit.Demand.Window.End < this[id].Demand.Window.End;
        if (this[id].Home is null && (circuit.Demand.Revert || isBorrowed))
            Note(new HomeLeft(id));

        Reroute(circuit);
        new Claims(this).Keep(id);
    }

    /// <summary>
    /// Routes a booking that holds no circuit, and ends its interruption if subscribers were told of one.
    /// </summary>
    public void Resume(Circuit circuit)
    {
        Reroute(circuit);
        if (this[circuit.Demand.Id].Status == BookingStatus.Interrupted)
            Publish(new DemandRestored(circuit.Demand.Id));
    }

    /// <summary>Moves the other bookings that a placement needs moved.</summary>
    public void MakeWayFor(Placement placement)
    {
        foreach (var move in placement.Moves)
            Reroute(move.To);
    }

    /// <summary>Gives a booking new terms and a place for them, and tells all that follows from that.</summary>
    /// <param name="placement">Null for an interrupted booking that stays so.</param>
    public void Change(Booking booking, Demand demand, Placement? placement, JsonElement? tags)
    {
        if (placement is not null)
            MakeWayFor(placement);

        var circuit = placement?.Circuit;
        Publish(new DemandChanged(demand.Id) { Tags = tags }.Stating(demand).Placing(Network, circuit, demand));
        Shadow(this[demand.Id].Rest(Now), isNew: false);
        Free(booking.Demand.Window);
        Free(demand.Window);
        if (circuit is null)
            return;

        if (circuit.Working != booking.Circuit?.Working || circuit.Backup != booking.Circuit.Backup)
            Resume(circuit);
        if (booking.IsUnprotected && circuit.Backup is not null)
            Publish(new DemandProtected(demand.Id));

        // One whose set-up is now, and that has not been lit, comes up on schedule among the others.
        if (booking.Status == BookingStatus.Lit || demand.Window.Start < Now)
            Relight(booking, Cause.Change);
    }

    /// <summary>Brings a booking's circuit up, if its set-up has come and it is dark.</summary>
    /// <param name="preferred">With conversion, the wavelengths to take on each hop if they are free.</param>
    public void Light(string demand, Cause cause, ImmutableArray<ImmutableArray<int>>? preferred = null)
    {
        var booking = this[demand];
        if (booking.Status != BookingStatus.Booked || booking.Demand.Window.Start > Now)
            return;

        var circuit = booking.Circuit!;
        new Banding(this).Raise(circuit);
        if (Plan.WavelengthsToLight(circuit, Now, preferred) is not { } wavelengths)
        {
            // Admission keeps room for every duplex set-up. Only failures that overlap can take it away.
            Publish(new DemandInterrupted(demand));
            Free(circuit.Demand.Window);
            return;
        }

        ImmutableArray<Hop> hops = [.. circuit.Working.Route.Links.Zip(wavelengths, Network.HopOn)];
        Publish(new CircuitUp($"c{State.Seq + 1}", demand, hops, cause)
        {
            Duplex = circuit.Demand.Duplex,
            BandGroups = circuit.Working.GroupIds,
            Segments = Network.SegmentsOf(circuit.Demand, circuit.Working),
            Backup = Network.DedicatedBackupOf(circuit),
            Tags = booking.Tags,
        });

        // Its wavelengths were only bounded until now. Knowing them can show room for a duplex demand.
        if (!circuit.Working.NamesChannels)
            Free(circuit.Demand.Window);

        // One that comes up while its span is being drained must leave too.
        if (cause == Cause.Schedule && State.Conditions.Draining(Now, State.Options.Drain).Any())
            Free(Window.At(Now));
    }

    /// <summary>Takes down the circuit on which this version of a booking was lit, if it was.</summary>
    public void Darken(Booking booking, Cause cause)
    {
        if (booking.Lit is { } lit)
            Publish(new CircuitDown(lit.Id, booking.Id, cause) { Owner = booking.Owner });
    }

    /// <summary>
    /// After a move, takes down the circuit that a booking had before it, and brings up the one that it has now.
    /// </summary>
    public void Relight(Booking before, Cause cause, ImmutableArray<ImmutableArray<int>>? preferred = null)
    {
        if (this[before.Id].Status == BookingStatus.Lit)
            return;

        Darken(before, cause);
        Light(before.Id, cause, preferred);
    }

    /// <summary>Gives a booking that was just accepted or changed its place in the baseline.</summary>
    /// <param name="isNew">Only a new booking counts as blocked where the baseline has no room for it.</param>
    public void Shadow(Demand demand, bool isNew)
    {
        if (!Explains)
            return;

        var options = State.OptionsFor(demand);
        if (options.IsEmpty)
            options = Plan.OptionsFor(demand, Outages.None);
        if (options.IsEmpty)
            return;

        var shadow = State.Baseline.Fit(demand, options[0]);
        if (shadow is null && !isNew)
            return;

        var working = Network.Name(demand, shadow?.Working);
        var backup = Network.Name(demand, shadow?.Backup);
        Note(new BaselineRouted(demand.Id, working, backup));
    }

    /// <summary>A demand for a window of service, with the time that its equipment gets to set up.</summary>
    public Demand Serving(Demand demand, Window service) => demand.Serving(service, State.Options.SetupTime, Now);

    /// <summary>A circuit goes down before the one that takes over has an id. No state depends on the name.</summary>
    private void NameReplacements()
    {
        Dictionary<string, string>? nextCircuits = null;
        for (var place = facts.Count - 1; place >= 0; place--)
        {
            var @event = (facts[place] as Published)?.Event;
            if (@event is CircuitUp up)
            {
                nextCircuits ??= [];
                nextCircuits[up.Demand] = up.Circuit;
            }
            else if (@event is CircuitDown down && nextCircuits?.GetValueOrDefault(down.Demand) is { } next)
            {
                facts[place] = new Published(down with { ReplacedBy = next });
            }
        }
    }
}
