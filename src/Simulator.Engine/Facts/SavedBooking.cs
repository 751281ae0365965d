using Simulator.Planning.Live;

namespace Simulator.Engine;

/// <summary>
/// A booking in a snapshot. Its demand is in the words of an acceptance, whose <c>seq</c> is its number.
/// </summary>
internal sealed record SavedBooking(
    DemandAccepted Terms,
    SavedCircuit? Circuit,
    SavedCircuit? Shadow,
    LitCircuit? Lit,
    Instant? InterruptedSince,
    bool IsUnprotected,
    string? Series)
{
    public SavedHome? Home { get; init; }

    /// <summary>Each as its link's number and its wavelength.</summary>
    public int[][]? FailedChannels { get; init; }

    public Instant? LeewayStart { get; init; }

    public Instant? LeewayEnd { get; init; }

    public static SavedBooking Of(Booking booking) => new(
        new DemandAccepted(booking.Id) { Seq = booking.Number, Tags = booking.Tags, Owner = booking.Owner }
            .Stating(booking.Demand),
        booking.Circuit is null ? null : SavedCircuit.Of(booking.Circuit) with { Until = booking.Until },
        booking.Shadow is null ? null : SavedCircuit.Of(booking.Shadow),
        booking.Lit,
        booking.InterruptedSince,
        booking.IsUnprotected,
        booking.Series)
    {
        Home = booking.Home is { } home ? SavedHome.Of(home, booking.HoldsClaim) : null,
        FailedChannels = booking.Demand.FailedChannels is { IsEmpty: false } failed
            ? [.. failed.Select(channel => new[] { channel.Link.Index, channel.Wavelength })]
            : null,
        LeewayStart = booking.Leeway?.Start,
        LeewayEnd = booking.Leeway?.End,
    };

    public Booking Restore()
    {
        var failed = FailedChannels?.Select(channel => new LinkChannel(new Link(channel[0]), channel[1]));
        var demand = Terms.ToDemand() with { FailedChannels = [.. failed ?? []] };
        var booking = new Booking(demand, Terms.Seq)
        {
            Shadow = Shadow?.Restore(demand),
            IsUnprotected = IsUnprotected,
            Series = Series,
            Owner = Terms.Owner,
            Tags = Terms.Tags,
        };
        booking = InterruptedSince is { } since ? booking.InterruptedAt(since) : booking.RoutedOn(Circuit!.Restore(demand));
        if (Lit is not null)
            booking = booking.LitOn(Lit);
        if (Home is not null)
            booking = booking.WithHome(Home.Restore(demand), Home.IsClaimed);
        return LeewayStart is { } start ? booking with { Leeway = new Window(start, LeewayEnd!.Value) } : booking;
    }
}

internal sealed record SavedHome(SavedCircuit Circuit, ImmutableArray<ImmutableArray<int>>? LitOn, bool IsClaimed)
{
    /// <summary>
    /// Only the window of a claim matters. That of another home may be from before the demand last changed.
    /// </summary>
    public static SavedHome Of(Home home, bool isClaimed)
    {
        var circuit = SavedCircuit.Of(home.Circuit);
        return new SavedHome(isClaimed ? circuit : circuit with { From = Instant.MinValue.Milliseconds }, home.LitOn, isClaimed);
    }

    public Home Restore(Demand demand) => new(Circuit.Restore(demand), LitOn);
}

/// <summary>A circuit of the baseline whose booking has ended or changed.</summary>
internal sealed record SavedShadow(DemandAccepted Terms, SavedCircuit Circuit)
{
    public static SavedShadow Of(Circuit circuit)
    {
        // It may have been cut off before its time to set up was over.
        var held = circuit.Demand with { SetupTime = TimeSpan.Zero };
        return new SavedShadow(new DemandAccepted(held.Id).Stating(held), SavedCircuit.Of(circuit));
    }

    public Circuit Restore() => Circuit.Restore(Terms.ToDemand());
}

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
            Segments = way.Segments.IsEmpty
                ? null
                : [.. way.Segments.Select(each => new SavedSegment(each.Route.Hops, each.Mode, each.Count, each.Carriers))],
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

internal sealed record SavedSegment(int Hops, Mode Mode, int Count, ImmutableArray<int> Carriers);
