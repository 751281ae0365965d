using System.Text.Json;

namespace Simulator.Daemon;

/// <summary>The answer of <c>GET /demands/{id}</c>, for a demand or a series.</summary>
/// <param name="Booking">Is there while a demand is unfinished.</param>
internal sealed record DemandView(
    string Demand,
    ListedStatus Status,
    string? Owner,
    BookingView? Booking,
    IEnumerable<JsonElement> History)
{
    /// <summary>Those of a series, as <c>GET /demands</c> lists them.</summary>
    public IReadOnlyList<object>? Occurrences { get; private init; }

    /// <summary>Null for a demand that is in no event.</summary>
    /// <param name="events">They end where the state does.</param>
    public static DemandView? Of(string id, EngineState state, IEnumerable<StoredEvent> events)
    {
        StoredEvent[] history = [.. events];
        var index = new DemandIndex();
        foreach (var stored in history)
            index.Take(stored.Seq, stored.Type, stored.Json);

        // A rejection leaves its id free, so there may be several. The one that has got furthest stands for them all.
        var foremost = index.All
            .OrderBy(each => each.StatusAt(state.Now))
            .ThenByDescending(each => each.Seq)
            .FirstOrDefault();
        if (foremost is null)
            return null;
        var booking = foremost.Id == id ? foremost.BookingIn(state) : null;
        var shownHistory = history.Select(each => JsonElement.Parse(each.Json));
        var occurrences = index.All.Where(each => each.Id != id).Select(each => each.ViewIn(state)).ToList();
        return new(id, foremost.StatusAt(state.Now), foremost.Owner, booking, shownHistory)
        {
            Occurrences = occurrences.Count > 0 ? occurrences : null,
        };
    }
}
