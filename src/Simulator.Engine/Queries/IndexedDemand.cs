using System.Text.Json;

namespace Simulator.Engine;

/// <summary>What a search needs to know of one demand, as its last events have it.</summary>
/// <param name="seq">That of its acceptance or rejection.</param>
internal sealed class IndexedDemand(long seq, string id, string? owner)
{
    public long Seq => seq;

    public string Id => id;

    public string? Owner => owner;

    /// <summary>Never <see cref="ListedStatus.Finished"/>, of which no event need tell.</summary>
    public ListedStatus LastTold { get; set; }

    /// <summary>Of a rejection. The event gives no ends, times or route.</summary>
    public Reason? Reason { get; init; }

    /// <summary>Whether it was rejected, and its owner has sent the id again since.</summary>
    public bool IsSuperseded { get; set; }

    public string? Source { get; set; }

    public string? Destination { get; set; }

    public int Lightpaths { get; set; }

    public double? Gbps { get; set; }

    public Instant SetUp { get; set; }

    public Instant TearDown { get; set; }

    public Protection Protection { get; set; }

    /// <summary>The last that it had, even while it is interrupted.</summary>
    public ImmutableArray<string> Route { get; set; } = [];

    public ImmutableArray<string> Backup { get; set; } = [];

    /// <summary>As JSON, which takes far less room than a parsed document.</summary>
    public byte[]? Tags { get; set; }

    public ListedStatus StatusAt(Instant now) =>
        LastTold < ListedStatus.Finished && TearDown <= now ? ListedStatus.Finished : LastTold;

    /// <summary>Null unless it is unfinished.</summary>
    public BookingView? BookingIn(EngineState state) =>
        state.Bookings.TryGetValue(id, out var booking) && booking.Number == seq
            ? BookingView.Of(state.Network, booking)
            : null;

    /// <summary>A <see cref="BookingView"/>, or else a <see cref="PastDemandView"/>.</summary>
    public object ViewIn(EngineState state)
    {
        if (BookingIn(state) is { } booking)
            return booking;
        var past = new PastDemandView(id, StatusAt(state.Now))
        {
            Reason = Reason,
            Owner = owner,
            Series = Recurrence.SeriesOf(id),
            Tags = Tags is null ? null : JsonElement.Parse(Tags),
        };
        if (LastTold == ListedStatus.Rejected)
            return past;
        return past with
        {
            Source = Source,
            Destination = Destination,
            Lightpaths = Lightpaths,
            Gbps = Gbps,
            SetUp = SetUp,
            TearDown = TearDown,
            Protection = Protection,
            Route = Route,
        };
    }
}
