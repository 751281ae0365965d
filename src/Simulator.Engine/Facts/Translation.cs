namespace Simulator.Engine;

/// <summary>Between the model's values and the events that tell of them.</summary>
internal static class Translation
{
    public static Demand ToDemand(this BookingEvent @event)
    {
        var window = new Window(@event.HeldFrom ?? @event.SetUp, @event.TearDown);
        return new Demand(@event.Demand, @event.Source, @event.Destination, @event.Lightpaths, window)
        {
            Protection = @event.Protection,
            Terms = @event.Terms.Plain(),
            SetupTime = @event.SetUp == @event.TearDown ? TimeSpan.Zero : @event.SetUp - window.Start,
        };
    }

    public static Span ToSpan(this SpanAdded span) => new(span.Span, span.A, span.B, span.Km)
    {
        Wavelengths = span.Wavelengths,
        Risks = span.Risks ?? [],
        Reserved = span.Reserved ?? [],
    };

    public static Span ToSpan(this SpanChanged span) => new(span.Span, span.A, span.B, span.Km)
    {
        Wavelengths = span.Wavelengths,
        Risks = span.Risks ?? [],
        Reserved = span.Reserved ?? [],
    };

    public static Node ToNode(this NodeAdded node) => new(node.Node)
    {
        Latitude = node.Lat,
        Longitude = node.Lon,
        Switch = node.Switch ?? default,
        Regenerates = node.Regenerates is true,
    };

    /// <summary>The event, with all that a demand asks for.</summary>
    public static T Stating<T>(this T @event, Demand demand) where T : BookingEvent => (T)((BookingEvent)@event with
    {
        Source = demand.Source,
        Destination = demand.Destination,
        Lightpaths = demand.Lightpaths,
        SetUp = demand.Service.Start,
        HeldFrom = demand.SetupTime > TimeSpan.Zero ? demand.Window.Start : null,
        TearDown = demand.Window.End,
        Protection = demand.Protection ?? Protection.None,
        Terms = demand.Terms,
    });

    /// <summary>The event, with where a circuit runs.</summary>
    public static T Placing<T>(this T @event, Network network, Circuit? circuit) where T : RoutingEvent =>
        (T)((RoutingEvent)@event with
        {
            Working = circuit is null ? null : network.Name(circuit.Demand, circuit.Working),
            Backup = circuit is null ? null : network.Name(circuit.Demand, circuit.Backup),
        });

    /// <summary>The same for a circuit that may be borrowed, and then ends before its demand does.</summary>
    public static T Placing<T>(this T @event, Network network, Circuit? circuit, Demand demand) where T : RoutingEvent
    {
        var end = circuit?.Demand.Window.End;
        var until = end < demand.Window.End ? end : null;
        RoutingEvent placed = @event.Placing(network, circuit);
        return (T)(placed with { Until = until });
    }

    public static NamedWay? Name(this Network network, Demand demand, Way? way) =>
        way is null ? null : NamedWay.Of(network, demand, way);

    /// <summary>Null without modes.</summary>
    public static ImmutableArray<NamedSegment>? SegmentsOf(this Network network, Demand demand, Way way) =>
        way.Segments.IsEmpty ? null : NamedWay.Of(network, demand, way).Segments;

    public static Hop HopOn(this Network network, Link link, ImmutableArray<int> wavelengths) =>
        new(network.SpanOf(link).Id, network.From(link), network.To(link), wavelengths);

    public static BackupPath? DedicatedBackupOf(this Network network, Circuit circuit) =>
        circuit is { Demand.Protection: Protection.Dedicated, Backup: { } backup }
            ? new BackupPath([.. backup.Route.Links.Zip(backup.ChannelsByHop, network.HopOn)])
            {
                Segments = network.SegmentsOf(circuit.Demand, backup),
            }
            : null;

    /// <param name="bands">The numbers of the bands on each link of the route.</param>
    public static ImmutableArray<BandHop> Hops(
        this Network network, Route route, ImmutableArray<ImmutableArray<int>> bands)
    {
        return [.. route.Links.Zip(bands, Hop)];

        BandHop Hop(Link link, ImmutableArray<int> numbers) =>
            new(network.SpanOf(link).Id, network.From(link), network.To(link), numbers);
    }

    /// <summary>Whether a lit circuit can turn into this one without going dark.</summary>
    public static bool LightsAs(this Circuit circuit, Circuit lit) =>
        circuit.Working == lit.Working
        && (circuit.Working.NamesChannels || circuit.Demand.Lightpaths == lit.Demand.Lightpaths)
        && circuit.Demand.Duplex == lit.Demand.Duplex
        && (circuit.Working.NamesChannels || circuit.Demand.Wavelengths.All(lit.Demand.Wavelengths.Contains));
}
