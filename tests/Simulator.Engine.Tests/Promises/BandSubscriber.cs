namespace Simulator.Engine.Tests;

/// <summary>
/// Knows the band groups from the events alone, and objects to an order or a configuration that a controller could not carry out.
/// </summary>
internal sealed class BandSubscriber
{
    private readonly Dictionary<string, CircuitUp> riders = [];
    private int bandSize;

    public Dictionary<string, ImmutableArray<BandHop>> Up { get; } = [];

    /// <param name="down">The spans that are down.</param>
    public void Take(Event @event, IReadOnlySet<string> down)
    {
        switch (@event)
        {
            case BandUp up:
                Assert.True(Up.TryAdd(up.Group, up.Hops));
                bandSize = up.BandSize;
                CheckBands(up.Hops, down);
                break;
            case BandChanged changed:
                Assert.All(Up[changed.Group].Zip(changed.Hops), hop =>
                    Assert.Equal(hop.First.Bands, hop.Second.Bands.Take(hop.First.Bands.Length)));
                CheckBands(Up[changed.Group] = changed.Hops, down);
                break;
            case BandDown gone:
                Assert.True(Up.Remove(gone.Group));
                Assert.DoesNotContain(riders.Values, rider => rider.BandGroups!.Value.Contains(gone.Group));
                break;
            case CircuitUp { BandGroups: { } groups } circuit:
                CheckPlaces(riders[circuit.Circuit] = circuit, groups);
                break;
            case CircuitDown dark:
                riders.Remove(dark.Circuit);
                break;
        }
    }

    /// <summary>
    /// Each lit booking's groups are up, its backup's too, and large enough. No other is up on a span that cannot carry it.
    /// </summary>
    public void CheckAgainst(EngineState state)
    {
        Circuit[] lit = [.. state.Bookings.Values.Where(booking => booking.Lit is not null).Select(booking => booking.Circuit!)];
        Assert.Equal(state.Occupancy.Bands is null ? 0 : lit.Length, riders.Count);
        foreach (var group in Boarding.OfAll(lit))
            Assert.InRange(Boarding.Peak(state.Network, group), 1, Up[group.Key][0].Bands.Length * bandSize);

        var booked = Boarding.OfAll(state.Bookings.Values.Select(booking => booking.Circuit).OfType<Circuit>());
        Assert.All(Up.Keys, group => Assert.NotEmpty(booked[group]));
        foreach (var hop in Up.Values.SelectMany(hops => hops))
        {
            Assert.DoesNotContain(hop.Span, state.Conditions.Down);
            Assert.InRange(
                (hop.Bands.Max() + 1) * bandSize, 1, state.Network.Capacity(Link.Forward(state.Network.SpanNumberOf(hop.Span)!.Value)));
        }
        Assert.Equal(Up.Keys.Order(StringComparer.Ordinal), StateView.Of(state).BandGroups?.Select(group => group.Group) ?? []);
    }

    private void CheckBands(ImmutableArray<BandHop> hops, IReadOnlySet<string> down)
    {
        Assert.Single(hops.DistinctBy(hop => hop.Bands.Length));
        Assert.DoesNotContain(hops, hop => down.Contains(hop.Span));
        Assert.Distinct(Up.Values.SelectMany(all => all).SelectMany(hop => hop.Bands, (hop, band) => (hop.Span, hop.From, band)));
    }

    private void CheckPlaces(CircuitUp circuit, ImmutableArray<string> groups)
    {
        Assert.Equal(
            circuit.Hops.Select(hop => (hop.Span, hop.From)), groups.SelectMany(group => Up[group]).Select(hop => (hop.Span, hop.From)));
        foreach (var group in groups)
        {
            var places = Up[group].Select(hop => circuit.Hops.Single(own => own.Span == hop.Span).Wavelengths
                .Select(wavelength => hop.Bands.IndexOf(wavelength / bandSize) * bandSize + wavelength % bandSize)
                .Order()
                .ToArray()).ToList();
            Assert.True(places[0][0] >= 0, $"{circuit.Demand} lies outside the bands of {group}.");
            Assert.All(places, each => Assert.Equal(places[0], each));
        }
    }
}
