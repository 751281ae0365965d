using System.Text.Json;

namespace Simulator.Engine;

/// <summary>The values that a demand has for the tags that were asked for, in their order.</summary>
internal readonly record struct TagValues(ImmutableArray<string?> Values)
{
    public static TagValues None { get; } = new([]);

    public bool Equals(TagValues other) => Values.AsSpan().SequenceEqual(other.Values.AsSpan());

    public override int GetHashCode()
    {
        var hash = new HashCode();
        foreach (var value in Values)
            hash.Add(value);
        return hash.ToHashCode();
    }
}

/// <summary>The tags of the unfinished bookings. The first release's <c>circuit.up</c> did not repeat them.</summary>
/// <param name="names">Those that were asked for.</param>
internal sealed class BookedTags(ImmutableArray<string> names)
{
    private const int FewestToSweep = 1024;

    private readonly Dictionary<string, (TagValues Tags, Instant TearDown)> bookings = [];
    private int sweepAt = FewestToSweep;

    /// <summary>Once one circuit has stated its tags, every later one does.</summary>
    private bool circuitsStateTags;

    public bool AreAsked => !names.IsEmpty;

    /// <summary>Whether a <c>demand.accepted</c> may have tags that its circuit will not repeat.</summary>
    public bool NeedsAcceptance(ReadOnlySpan<byte> json) => AreAsked && !circuitsStateTags && json.IndexOf("\"tags\""u8) >= 0;

    public TagValues Take(CircuitUp up)
    {
        if (!AreAsked)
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
        bookings[booking.Demand] = (tags, booking.TearDown);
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

    private TagValues ValuesIn(JsonElement? tags, Event @event)
    {
        try
        {
            return new TagValues([.. names.Select(name => TextOf(tags, name))]);
        }
        catch (InvalidOperationException)
        {
            throw new UsageCountException($"seq {@event.Seq} has a tag that is not Unicode text");
        }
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
