using Simulator.Planning.Paths;

namespace Simulator.Engine;

// The steps that every kind of decision takes with a booking's circuit.
internal sealed partial class Draft
{
    public void Reroute(Circuit circuit)
    {
        var id = circuit.Demand.Id;
        if (this[id].Circuit is not null)
            Free(circuit.Demand.Window);

        Publish(new DemandRerouted(id).Placing(Network, circuit));
        if (this[id].Status == BookingStatus.Lit)
            new Banding(this).Raise(circuit);
    }

    /// <summary>Brings a booking's circuit up, if its set-up has come and it is dark.</summary>
    public void Light(string demand, Cause cause)
    {
        var booking = this[demand];
        if (booking.Status != BookingStatus.Booked || booking.Demand.Window.Start > Now)
            return;

        var circuit = booking.Circuit!;
        new Banding(this).Raise(circuit);
        if (Plan.WavelengthsToLight(circuit, Now) is not { } wavelengths)
        {
            // Admission keeps room for every duplex set-up. Only failures that overlap can take it away.
            Publish(new DemandInterrupted(demand));
            Free(circuit.Demand.Window);
            return;
        }

        ImmutableArray<Hop> hops = [.. circuit.Working.Route.Links.Zip(wavelengths, HopOn)];
        Publish(new CircuitUp($"c{State.Seq + 1}", demand, hops, cause)
        {
            Duplex = circuit.Demand.Duplex,
            BandGroups = circuit.Working.GroupIds,
        });

        // Its wavelengths were only bounded until now. Knowing them can show room for a duplex demand.
        if (circuit.Working.Wavelengths.IsEmpty)
            Free(circuit.Demand.Window);
    }

    /// <summary>Takes down the circuit on which this version of a booking was lit, if it was.</summary>
    public void Darken(Booking booking, Cause cause)
    {
        if (booking.Lit is { } lit)
            Publish(new CircuitDown(lit.Id, booking.Id, cause));
    }

    /// <summary>Gives a booking that was just accepted or changed its place in the baseline.</summary>
    /// <param name="isNew">Only a new booking counts as blocked where the baseline has no room for it.</param>
    public void Shadow(Demand demand, bool isNew)
    {
        var options = Plan.OptionsFor(demand);
        if (options.IsEmpty)
            options = Plan.OptionsFor(demand, Outages.None);
        if (options.IsEmpty)
            return;

        var shadow = State.Baseline.Fit(demand, options[0]);
        if (shadow is not null || isNew)
            Note(new BaselineRouted(demand.Id, Network.Name(shadow?.Working), Network.Name(shadow?.Backup)));
    }

    private Hop HopOn(Link link, ImmutableArray<int> wavelengths) =>
        new(Network.SpanOf(link).Id, Network.From(link), Network.To(link), wavelengths);
}
