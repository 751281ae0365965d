namespace Simulator.Engine;

/// <summary>Between the model's values and the events that tell of them.</summary>
internal static class Translation
{
    public static Demand ToDemand(
        this BookingEvent e) => new(e.Demand, e.Source, e.Destination, e.Lightpaths, new Window(e.SetUp, e.TearDown))
        {
            Protection = e.Protection,
            Duplex = e.Duplex,
            MaxKm = e.MaxKm,
            Avoid = e.Avoid ?? [],
            Pinned = e.Pinned,
        };

    public static T Stating<T>(this T e, Demand demand) where T : BookingEvent => (T)((BookingEvent)e with
    {
        Source = demand.Source,
        Destination = demand.Destination,
        Lightpaths = demand.Lightpaths,
        SetUp = demand.Window.Start,
        TearDown = demand.Window.End,
        Protection = demand.Protection ?? Protection.None,
        Duplex = demand.Duplex,
        MaxKm = demand.MaxKm,
        Avoid = demand.Avoid.IsEmpty ? null : demand.Avoid,
        Pinned = demand.Pinned,
    });

    public static T Placing<T>(this T e, Network network, Circuit? circuit) where T : RoutingEvent =>
        (T)((RoutingEvent)e with { Working = network.Name(circuit?.Working), Backup = network.Name(circuit?.Backup) });

    public static NamedWay? Name(this Network network, Way? way) => way is null ? null : NamedWay.Of(network, way);

    public static ImmutableArray<BandHop> Hops(this Network network, Route route, ImmutableArray<ImmutableArray<int>> bands) =>
        [.. route.Links.Zip(bands, (link, numbers) => new BandHop(network.SpanOf(link).Id, network.From(link), network.To(link), numbers))];

    /// <summary>Whether a lit circuit can turn into this one without going dark.</summary>
    public static bool LightsAs(this Circuit circuit, Circuit lit) =>
        circuit.Working == lit.Working && circuit.Demand.Lightpaths == lit.Demand.Lightpaths;
}
