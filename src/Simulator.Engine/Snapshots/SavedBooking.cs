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
        booking = InterruptedSince is { } since
            ? booking.InterruptedAt(since)
            : booking.RoutedOn(Circuit!.Restore(demand));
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
        if (!isClaimed)
            circuit = circuit with { From = Instant.MinValue.Milliseconds };
        return new SavedHome(circuit, home.LitOn, isClaimed);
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
