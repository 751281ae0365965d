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
    private readonly BookedTerms booked;
    private readonly UsageRows rows;

    /// <summary>Where <see cref="rows"/> are by link and count slots, the same rows in lightpaths.</summary>
    private readonly UsageRows? lightpathRows;

    private readonly UsageRows total = new(new UsageQuery(By: []), mostRows: 1);
    private readonly PeakSteps? heatMap;

    /// <summary>By demand, since each has one circuit up at most.</summary>
    private readonly Dictionary<string, Light> lit = [];

    /// <summary>The events show it too, where the network is not known.</summary>
    private bool hasModes;

    /// <param name="network">As it was before the first event.</param>
    public UsageCounter(Network network, UsageQuery query, int mostRows = int.MaxValue)
    {
        this.query = query;
        networkName = network.Name;
        spans = new KnownSpans(network);
        hasModes = network.HasModes;
        booked = new BookedTerms([.. query.By.Where(UsageQuery.IsOfDemand)]);
        rows = new UsageRows(query, mostRows);
        lightpathRows = query.IsByLink ? new UsageRows(query, mostRows) : null;
        heatMap = query.WantsHeatMap ? new PeakSteps() : null;
    }

    /// <summary>Whether the next event matters. The others need not be parsed.</summary>
    public bool Needs(string type, ReadOnlySpan<byte> json) => type switch
    {
        "circuit.up" or "circuit.down" or "span.added" or "span.changed" or "span.removed" or "span.down" => true,
        "demand.accepted" => booked.NeedsAcceptance(json) || BookedTerms.MayHaveRate(json),
        "demand.changed" => booked.AreTagsAsked || BookedTerms.MayHaveRate(json),
        "demand.cancelled" => booked.AreTagsAsked || hasModes,
        _ => false,
    };

    /// <summary>Takes events up to the end of the range. A counter serves once.</summary>
    /// <param name="now">How far the stream reaches, where that may be past its last event.</param>
    /// <exception cref="UsageCountException">
    /// The events do not fit the network or each other, or make too many rows.
    /// </exception>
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
            Change(light, end, sign: -1);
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
                booked.Forget(cancelled.Demand);
                break;
            default:
                spans.Take(@event);
                break;
        }
    }

    /// <summary>In the order of <see cref="KnownSpans.LinksOf"/>.</summary>
    private static ImmutableArray<int> SlotsOf(CircuitUp up) =>
        [.. up.Hops.SelectMany(hop => Enumerable.Repeat(hop.Wavelengths.Length, up.Duplex ? 2 : 1))];

    private static UsageRow InBothUnits(UsageRow slots, UsageRow lightpaths) => slots with
    {
        Figures = slots.Figures with
        {
            LightpathHours = lightpaths.Figures.LightpathHours,
            SlotHours = slots.Figures.LightpathHours,
        },
    };

    private void BringUp(CircuitUp up)
    {
        var lightpaths = booked.LightpathsOf(up);
        var links = spans.LinksOf(up);
        var tags = booked.Take(up);
        var light = new Light(up.Circuit, lightpaths, links, tags)
        {
            Slots = hasModes ? SlotsOf(up) : [],
        };
        if (!lit.TryAdd(up.Demand, light))
            throw UsageCountException.At(up, $"lights the demand {Words.Quote(up.Demand)}, which is lit already");
        Change(light, up.Time, sign: 1);
    }

    private void TakeDown(CircuitDown down)
    {
        if (!lit.Remove(down.Demand, out var light) || light.Circuit != down.Circuit)
            throw UsageCountException.At(down, $"ends the circuit {Words.Quote(down.Circuit)}, which is not up");
        Change(light, down.Time, sign: -1);
    }

    /// <summary>
    /// A change of tags leaves a circuit up, and one of rate may. From then on it counts as it now is.
    /// </summary>
    private void Book(BookingEvent booking)
    {
        hasModes |= booking.Gbps is not null;
        var values = booked.Take(booking);
        if (!lit.TryGetValue(booking.Demand, out var before))
            return;

        var after = before with { Tags = values, Lightpaths = hasModes ? booking.Lightpaths : before.Lightpaths };
        lit[booking.Demand] = after;
        Change(before, booking.Time, sign: -1);
        Change(after, booking.Time, sign: 1);
    }

    private void Change(Light light, Instant time, int sign)
    {
        // What happens outside the range lasts no time within it.
        var within = Instant.Min(Instant.Max(time, query.From ?? Instant.MinValue), query.To ?? Instant.MaxValue);
        rows.Change(light, within, sign);
        total.Change(light, within, sign);
        heatMap?.Change(light, within, sign);
        if (hasModes)
            lightpathRows?.Change(light with { Slots = [] }, within, sign);
    }

    /// <summary>
    /// An open range runs from the first light to the last. So a day of notice before the first set-up, or a daemon's
    /// idling after the last tear-down, does not water the means down.
    /// </summary>
    public UsageTable TableUpTo(Instant endOfStream)
    {
        var start = query.From ?? total.Lit?.Start;
        var end = query.To is { } asked ? Instant.Min(asked, endOfStream) : total.Lit?.End;
        var linkUnit = hasModes ? UsageTable.Slots : null;
        if (start is not { } from || end is not { } to || to <= from)
        {
            return new UsageTable(networkName, From: null, To: null, UsageFigures.None, Rows: [])
            {
                LinkUnit = linkUnit,
            };
        }

        var range = new Window(from, to);
        var overall = total.Over(range) is [var row] ? row.Figures : new LoadTimes().Over(range.Duration);
        return new UsageTable(networkName, from, to, overall, RowsOver(range))
        {
            LinkUnit = linkUnit,
            HeatMap = heatMap?.ToLinkPeaks(),
        };
    }

    private ImmutableArray<UsageRow> RowsOver(Window range) => hasModes && lightpathRows is not null
        ? [.. rows.Over(range).Zip(lightpathRows.Over(range), InBothUnits)]
        : rows.Over(range);
}
