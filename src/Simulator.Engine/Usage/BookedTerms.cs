using System.Text.Json;

namespace Simulator.Engine;

/// <summary>
/// What a <c>circuit.up</c> may not repeat of the unfinished bookings: their tags, in the first release, and their
/// size, where its hops list slots.
/// </summary>
/// <param name="keys">The owner and the tags, as far as they were asked for.</param>
internal sealed class BookedTerms(ImmutableArray<string> keys)
{
    private const int FewestToSweep = 1024;

    private readonly Dictionary<string, (TagValues Tags, int Lightpaths, Instant TearDown)> bookings = [];
    private int sweepAt = FewestToSweep;

    /// <summary>Once one circuit has stated its tags, every later one does.</summary>
    private bool circuitsStateTags;

    public bool AreTagsAsked => !keys.IsEmpty;

    /// <summary>Whether a <c>demand.accepted</c> may have tags that its circuit will not repeat.</summary>
    public bool NeedsAcceptance(ReadOnlySpan<byte> json) =>
        AreTagsAsked && !circuitsStateTags && json.IndexOf("\"tags\""u8) >= 0;

    /// <summary>Whether a booking's event may have a rate, which it has only in a network with modes.</summary>
    public static bool MayHaveRate(ReadOnlySpan<byte> json) => json.IndexOf("\"gbps\""u8) >= 0;

    public int LightpathsOf(CircuitUp up)
    {
        if (up.Segments is null)
            return up.Hops[0].Wavelengths.Length;

        return bookings.TryGetValue(up.Demand, out var booking)
            ? booking.Lightpaths
            : throw UsageCountException.At(up, $"lights the demand {Words.Quote(up.Demand)}, which is not booked");
    }

    public TagValues Take(CircuitUp up)
    {
        if (!AreTagsAsked)
            return TagValues.None;

        circuitsStateTags |= up.Tags is not null;
        if (!circuitsStateTags && bookings.TryGetValue(up.Demand, out var booking))
            return booking.Tags;
        return ValuesIn(up.Tags, up);
    }

    public TagValues Take(BookingEvent booking)
    {
        if (bookings.Count >= sweepAt)
            ForgetEnded(booking.Time);

        var tags = ValuesIn(booking.Tags, booking);
        bookings[booking.Demand] = (tags, booking.Lightpaths, booking.TearDown);
        return tags;
    }

    public void Forget(string demand) => bookings.Remove(demand);

    private static string? TextOf(JsonElement? tags, string name)
    {
        if (tags is not { ValueKind: JsonValueKind.Object } fields || !fields.TryGetProperty(name, out var value))
            return null;

        return value.ValueKind switch
        {
            JsonValueKind.Null => null,
            JsonValueKind.String => value.GetString() is { Length: > 0 } text ? text : null,
            _ => value.GetRawText(),
        };
    }

    private TagValues ValuesIn(JsonElement? tags, DemandEvent @event)
    {
        try
        {
            return new TagValues([.. keys.Select(ValueOf)]);
        }
        catch (InvalidOperationException)
        {
            throw UsageCountException.At(@event, "has a tag that is not Unicode text");
        }

        string? ValueOf(string key) => UsageQuery.TagOf(key) is { } tag ? TextOf(tags, tag) : @event.Owner;
    }

    /// <summary>A booking that is dark at its tear-down ends with no event.</summary>
    private void ForgetEnded(Instant now)
    {
        foreach (var (demand, booking) in bookings)
        {
            if (booking.TearDown < now)
                bookings.Remove(demand);
        }

        sweepAt = Math.Max(FewestToSweep, 2 * bookings.Count);
    }
}
