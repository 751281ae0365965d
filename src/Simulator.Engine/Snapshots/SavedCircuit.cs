namespace Simulator.Engine;

/// <param name="From">The millisecond from which it holds its channels, which may be after its demand's set-up.</param>
internal sealed record SavedCircuit(long From, SavedWay Working, SavedWay? Backup)
{
    /// <summary>When a borrowed circuit is given back.</summary>
    public Instant? Until { get; init; }

    public static SavedCircuit Of(Circuit circuit)
    {
        var backup = circuit.Backup is null ? null : SavedWay.Of(circuit.Backup);
        return new SavedCircuit(circuit.Demand.Window.Start.Milliseconds, SavedWay.Of(circuit.Working), backup);
    }

    public Circuit Restore(Demand demand)
    {
        var rest = demand.From(new Instant(From));
        if (Until is { } until)
            rest = rest with { Window = new Window(rest.Window.Start, until) };
        return new Circuit(rest, Working.Restore(), Backup?.Restore());
    }
}

/// <summary>By link numbers, since a shadow may lie on a span that has been removed.</summary>
internal sealed record SavedWay(ImmutableArray<int> Links, ImmutableArray<int> Wavelengths, ImmutableArray<Ride>? Rides)
{
    /// <summary>In the order of the route.</summary>
    public SavedSegment[]? Segments { get; init; }

    public static SavedWay Of(Way way)
    {
        var links = ImmutableArray.CreateRange(way.Route.Links, link => link.Index);
        return new SavedWay(links, way.Wavelengths, way.Rides.IsEmpty ? null : way.Rides)
        {
            Segments = way.Segments.IsEmpty ? null : [.. way.Segments.Select(SavedSegment.Of)],
        };
    }

    public Way Restore()
    {
        var route = new Route(ImmutableArray.CreateRange(Links, index => new Link(index)));
        return new Way(route, Wavelengths) { Rides = Rides ?? [], Segments = [.. SegmentsAlong(route)] };
    }

    private IEnumerable<Segment> SegmentsAlong(Route route)
    {
        var start = 0;
        foreach (var (hops, mode, count, carriers) in Segments ?? [])
        {
            yield return new Segment(new Route(route.Links.Slice(start, hops)), mode, count) { Carriers = carriers };
            start += hops;
        }
    }
}

internal sealed record SavedSegment(int Hops, Mode Mode, int Count, ImmutableArray<int> Carriers)
{
    public static SavedSegment Of(Segment segment) =>
        new(segment.Route.Hops, segment.Mode, segment.Count, segment.Carriers);
}
