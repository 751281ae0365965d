namespace Simulator.Engine;

/// <summary>
/// Counts what was lit, from each <c>circuit.up</c> to its <c>circuit.down</c>, in one pass over a stream from its
/// first event. Its memory follows the rows and the unfinished bookings, and not the events.
/// </summary>
internal sealed class UsageCounter
{
    private readonly string networkName;
    private readonly UsageQuery query;
    private readonly KnownSpans spans;
    private readonly BookedTags tags;
    private readonly UsageRows rows;
    private readonly UsageRows total = new(new UsageQuery(By: []), mostRows: 1);
    private readonly PeakSteps? heatMap;

    /// <summary>By demand, since each has one circuit up at most.</summary>
    private readonly Dictionary<string, Light> lit = [];

    /// <param name="network">As it was before the first event.</param>
    public UsageCounter(Network network, UsageQuery query, int mostRows = int.MaxValue)
    {
        this.query = query;
        networkName = network.Name;
        spans = new KnownSpans(network);
        tags = new BookedTags([.. query.By.Select(UsageQuery.TagOf).OfType<string>()]);
        rows = new UsageRows(query, mostRows);
        heatMap = query.WantsHeatMap ? new PeakSteps() : null;
    }

    /// <summary>Whether the next event matters. The others need not be parsed.</summary>
    public bool Needs(string type, ReadOnlySpan<byte> json) => type switch
    {
        "circuit.up" or "circuit.down" or "span.added" or "span.changed" or "span.removed" or "span.down" => true,
        "demand.accepted" => tags.NeedsAcceptance(json),
        "demand.changed" or "demand.cancelled" => tags.AreAsked,
        _ => false,
    };

    /// <summary>Takes events up to the end of the range. A counter serves once.</summary>
    /// <param name="now">How far the stream reaches, where that may be past its last event.</param>
    /// <exception cref="UsageCountException">The events do not fit the network or each other, or make too many rows.</exception>
    public UsageTable Count(IEnumerable<Event> events, Instant? now = null)
    {
        var end = now ?? Instant.MinValue;
        foreach (var @event in events)
        {
            end = Instant.Max(end, @event.Time);
            if (@event.Time >= query.To)
                break;
            Take(@event);
        }

        foreach (var light in lit.Values)
            Change(light, end, -light.Lightpaths);
        return TableUpTo(end);
    }

    public void Take(Event @event)
    {
        switch (@event)
        {
            case CircuitUp up:
                BringUp(up);
                break;
            case CircuitDown down:
                TakeDown(down);
                break;
            case BookingEvent booking:
                Book(booking);
                break;
            case DemandCancelled cancelled:
                tags.Forget(cancelled.Demand);
                break;
            default:
                spans.Take(@event);
                break;
        }
    }

    private void BringUp(CircuitUp up)
    {
        var light = new Light(up.Circuit, up.Hops[0].Wavelengths.Length, spans.LinksOf(up), tags.Take(up));
        if (!lit.TryAdd(up.Demand, light))
            throw new UsageCountException($"seq {up.Seq} lights the demand {Words.Quote(up.Demand)}, which is lit already");
        Change(light, up.Time, light.Lightpaths);
    }

    private void TakeDown(CircuitDown down)
    {
        if (!lit.Remove(down.Demand, out var light) || light.Circuit != down.Circuit)
            throw new UsageCountException($"seq {down.Seq} ends the circuit {Words.Quote(down.Circuit)}, which is not up");
        Change(light, down.Time, -light.Lightpaths);
    }

    /// <summary>A change of tags leaves a circuit up, and from then on it counts under the new ones.</summary>
    private void Book(BookingEvent booking)
    {
        var values = tags.Take(booking);
        if (!lit.TryGetValue(booking.Demand, out var before))
            return;

        var after = before with { Tags = values };
        lit[booking.Demand] = after;
        Change(before, booking.Time, -before.Lightpaths);
        Change(after, booking.Time, after.Lightpaths);
    }

    private void Change(Light light, Instant time, int lightpaths)
    {
        // What happens outside the range lasts no time within it.
        var within = Instant.Min(Instant.Max(time, query.From ?? Instant.MinValue), query.To ?? Instant.MaxValue);
        rows.Change(light, within, lightpaths);
        total.Change(light, within, lightpaths);
        heatMap?.Change(light, within, lightpaths);
    }

    /// <summary>
    /// An open range runs from the first light to the last. So a day of notice before the first set-up, or a daemon's
    /// idling after the last tear-down, does not water the means down.
    /// </summary>
    public UsageTable TableUpTo(Instant endOfStream)
    {
        var start = query.From ?? total.Lit?.Start;
        var end = query.To is { } asked ? Instant.Min(asked, endOfStream) : total.Lit?.End;
        if (start is not { } from || end is not { } to || to <= from)
            return new UsageTable(networkName, From: null, To: null, UsageFigures.None, Rows: []);

        var range = new Window(from, to);
        var overall = total.Over(range) is [var row] ? row.Figures : new LoadTimes().Over(range.Duration);
        return new UsageTable(networkName, from, to, overall, rows.Over(range)) { HeatMap = heatMap?.ToLinkPeaks() };
    }
}

/// <summary>A circuit that is up.</summary>
/// <param name="Links">Those of both directions, if it is duplex.</param>
internal sealed record Light(string Circuit, int Lightpaths, ImmutableArray<NamedLink> Links, TagValues Tags);

/// <summary>The message is the cause, to follow the name of the file or the store.</summary>
internal sealed class UsageCountException(string cause) : Exception(cause);
