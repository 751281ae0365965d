namespace Simulator.Engine.Tests;

/// <summary>Knows the network from the events alone, as a controller would, and objects to what it could not carry out.</summary>
internal sealed class Subscriber
{
    private readonly Dictionary<string, BookingEvent> terms = [];
    private readonly Dictionary<string, NamedWay?> routes = [];
    private readonly Dictionary<string, CircuitUp> lit = [];
    private readonly HashSet<string> down = [], circuitIds = [], disturbed = [], amended = [];
    private readonly HashSet<(string Span, string From, int Wavelength)> channels = [];
    private Event? last;

    /// <summary>The most lightpaths that each fibre has carried at once.</summary>
    public Dictionary<(string Span, string From), int> Peaks { get; } = [];

    public BandSubscriber Bands { get; } = new();

    public void Take(Event @event)
    {
        Bands.Take(@event, down);
        Assert.Equal((last?.Seq ?? 0) + 1, @event.Seq);
        Assert.False(@event.Time < last?.Time);
        if (@event.Time != last?.Time)
        {
            disturbed.Clear();
            amended.Clear();
        }
        last = @event;
        switch (@event)
        {
            case BookingEvent booking:
                Assert.Equal(booking is DemandChanged, terms.ContainsKey(booking.Demand));
                Assert.True(booking is DemandChanged || (booking.Backup is null) == (booking.Protection == Protection.None));
                (terms[booking.Demand], routes[booking.Demand]) = (booking, booking.Working);
                amended.Add(booking.Demand);
                break;
            case DemandRerouted rerouted:
                routes[rerouted.Demand] = rerouted.Working;
                break;
            case DemandInterrupted interrupted:
                routes[interrupted.Demand] = null;
                break;
            case DemandCancelled cancelled:
                Assert.True(terms.Remove(cancelled.Demand));
                amended.Add(cancelled.Demand);
                break;
            case CircuitUp up:
                Light(up);
                break;
            case CircuitDown gone:
                Darken(gone);
                break;
            case SpanDown cut:
                Assert.True(down.Add(cut.Span));
                disturbed.Add(cut.Span);
                break;
            case SpanUp mended:
                Assert.True(down.Remove(mended.Span));
                break;
            case SpanChanged changed:
                disturbed.Add(changed.Span);
                break;
            case SpanRemoved removed:
                down.Remove(removed.Span);
                disturbed.Add(removed.Span);
                break;
        }
    }

    /// <summary>Just what is due is lit, whole, on the route last announced and on wavelengths that exist.</summary>
    public void CheckAt(Instant now, Network network)
    {
        var due = terms.Values.Where(each => each.SetUp <= now && now < each.TearDown && routes[each.Demand] is not null);
        Assert.Equal(due.Select(each => each.Demand).ToHashSet(), [.. lit.Keys]);
        foreach (var (demand, circuit) in lit)
        {
            Assert.Equal(routes[demand]!.Route, circuit.Hops.Select(hop => hop.Span));
            foreach (var hop in circuit.Hops)
            {
                Assert.DoesNotContain(hop.Span, down);
                Assert.Equal(terms[demand].Lightpaths, hop.Wavelengths.Length);
                Assert.Equal((routes[demand]!.Wavelengths ?? hop.Wavelengths).AsEnumerable(), hop.Wavelengths);
                Assert.InRange(hop.Wavelengths.Max(), 0, network.Capacity(Link.Forward(network.SpanNumberOf(hop.Span)!.Value)) - 1);
            }
        }
    }

    private void Light(CircuitUp up)
    {
        Assert.True(circuitIds.Add(up.Circuit) && lit.TryAdd(up.Demand, up));
        Assert.True(up.Cause != Cause.Schedule || up.Time == terms[up.Demand].SetUp);
        foreach (var channel in Channels(up))
        {
            Assert.True(channels.Add(channel), $"{up.Demand} clashes on {channel}.");
            var fibre = (channel.Span, channel.From);
            Peaks[fibre] = Math.Max(Peaks.GetValueOrDefault(fibre), channels.Count(each => (each.Span, each.From) == fibre));
        }
    }

    private void Darken(CircuitDown gone)
    {
        Assert.True(lit.Remove(gone.Demand, out var circuit) && circuit.Circuit == gone.Circuit);
        channels.ExceptWith(Channels(circuit!));
        var hasCause = amended.Contains(gone.Demand) || terms[gone.Demand].TearDown == gone.Time
            || circuit!.Hops.Any(hop => disturbed.Contains(hop.Span));
        Assert.True(hasCause, $"{gone.Demand} was lit, and went down for no cause of its own.");
    }

    private static IEnumerable<(string Span, string From, int Wavelength)> Channels(CircuitUp circuit) =>
        from hop in circuit.Hops
        from end in circuit.Duplex ? new[] { hop.From, hop.To } : [hop.From]
        from wavelength in hop.Wavelengths
        select (hop.Span, end, wavelength);
}
