using System.Collections.Immutable;
using Simulator.Contracts;
using Xunit;

namespace Simulator.Testing.Streams;

/// <summary>Objects to an order or a configuration of band groups that a controller could not carry out.</summary>
internal sealed class BandGroupAudit(StreamState state)
{
    private int BandSize => state.Network.BandSize;

    /// <summary>Judges an event that the state has not taken yet.</summary>
    public void Check(Event @event)
    {
        switch (@event)
        {
            case BandUp up:
                Assert.DoesNotContain(up.Group, state.GroupsUp.Keys);
                Assert.Equal(BandSize, up.BandSize);
                CheckBands(up.Group, up.Hops);
                break;
            case BandChanged changed:
                foreach (var (before, after) in state.GroupsUp[changed.Group].Zip(changed.Hops))
                    Assert.Equal(before.Bands, after.Bands.Take(before.Bands.Length));
                CheckBands(changed.Group, changed.Hops);
                break;
            case BandDown down:
                Assert.Contains(down.Group, state.GroupsUp.Keys);
                Assert.DoesNotContain(down.Group, state.Lit.Values.SelectMany(circuit => circuit.BandGroups ?? []));
                break;
            case CircuitUp circuit:
                var booked = state.Bookings[circuit.Demand].Working!.BandGroups;
                Assert.Equal(booked?.AsEnumerable(), circuit.BandGroups?.AsEnumerable());
                if (circuit.BandGroups is { } groups)
                    CheckPlaces(circuit, groups);
                break;
        }
    }

    /// <summary>
    /// The groups of each lit booking, and of its backup, are up and large enough. Every group that is up has a
    /// rider booked, and spans that can carry it.
    /// </summary>
    public void CheckGroups()
    {
        var riding = state.Bookings.Values
            .Where(booking => booking.Working?.BandGroups is not null)
            .SelectMany(state.HoldingsOf);
        var ridersOf = riding
            .SelectMany(holding => holding.GroupOnHop.Distinct(), (holding, group) => (holding, group))
            .ToLookup(ride => ride.group, ride => ride.holding);

        foreach (var riders in ridersOf)
        {
            var load = Holding.LoadAt(riders, state.Now);
            var bands = state.GroupsUp.TryGetValue(riders.Key, out var hops) ? hops[0].Bands.Length : 0;
            Assert.True(load <= bands * BandSize, $"{riders.Key} carries {load} lightpaths, and has {bands} bands up.");
        }

        foreach (var (group, hops) in state.GroupsUp)
        {
            Assert.True(ridersOf[group].Any(), $"{group} is up, and nothing rides it.");
            Assert.All(hops, CheckSpanCarries);
        }
    }

    private void CheckSpanCarries(BandHop hop)
    {
        Assert.DoesNotContain(hop.Span, state.Network.Down);
        Assert.InRange((hop.Bands.Max() + 1) * BandSize, 1, state.Network.Capacity(hop.Span));
    }

    /// <summary>The group has as many bands on each hop, and no other group has any of them.</summary>
    private void CheckBands(string group, ImmutableArray<BandHop> hops)
    {
        Assert.Single(hops.DistinctBy(hop => hop.Bands.Length));
        Assert.DoesNotContain(hops, hop => state.Network.Down.Contains(hop.Span));

        var otherHops = state.GroupsUp.Where(other => other.Key != group).SelectMany(other => other.Value);
        Assert.Distinct(
            from hop in otherHops.Concat(hops)
            from band in hop.Bands
            select (hop.Span, hop.From, band));
    }

    /// <summary>
    /// The groups cover the circuit's route, and in each of them it keeps its places from hop to hop.
    /// </summary>
    private void CheckPlaces(CircuitUp circuit, ImmutableArray<string> groups)
    {
        var groupHops = groups.SelectMany(group => state.GroupsUp[group]);
        Assert.Equal(circuit.Hops.Select(hop => (hop.Span, hop.From)), groupHops.Select(hop => (hop.Span, hop.From)));

        foreach (var group in groups)
        {
            var placesOnHop = state.GroupsUp[group].Select(hop => Places(circuit, hop)).ToList();
            Assert.True(placesOnHop[0][0] >= 0, $"{circuit.Demand} lies outside the bands of {group}.");
            Assert.All(placesOnHop, places => Assert.Equal(placesOnHop[0], places));
        }
    }

    /// <summary>Where a circuit's wavelengths lie in a group, in rising order. One outside it is negative.</summary>
    private int[] Places(CircuitUp circuit, BandHop groupHop)
    {
        var wavelengths = circuit.Hops.Single(hop => hop.Span == groupHop.Span).Wavelengths;
        return [.. wavelengths.Select(Place).Order()];

        int Place(int wavelength) => groupHop.Bands.IndexOf(wavelength / BandSize) * BandSize + wavelength % BandSize;
    }
}
