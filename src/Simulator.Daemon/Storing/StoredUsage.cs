using System.Text.Json;

namespace Simulator.Daemon;

/// <summary>
/// Counts usage from a store's journal. It only reads, a page at a time, so a daemon may go on writing.
/// </summary>
internal sealed class StoredUsage(Store store, UsageQuery query)
{
    private const int FactsInAPage = 256;

    public int MostRows { get; init; } = int.MaxValue;

    /// <summary>With one, only its demands count.</summary>
    public string? Owner { get; init; }

    /// <summary>Passes the events on from the store. Unless it is set, as fast as two cores can.</summary>
    public Func<IEnumerable<StoredEvent>, IEnumerable<StoredEvent>> PassOn { get; init; } = ReadAhead.Of;

    /// <summary>Up to the store's last commit, and the time that it had reached then.</summary>
    public UsageTable Count()
    {
        var network = SeedNetwork();
        var (seq, now) = EndOfJournal();
        return Count(network, seq, now);
    }

    /// <param name="now">How long the circuits that are up after <paramref name="lastSeq"/> have stayed so.</param>
    public UsageTable Count(long lastSeq, Instant now) => Count(SeedNetwork(), lastSeq, now);

    /// <summary>A later release may have facts that this one cannot read.</summary>
    private static Instant? TimeOf(Entry entry)
    {
        try
        {
            return FactJson.Read(entry.Body) switch
            {
                ClockMoved moved => moved.Time,
                Published published => published.Event.Time,
                _ => null,
            };
        }
        catch (Exception unknown) when (unknown is JsonException or NotSupportedException)
        {
            return null;
        }
    }

    private UsageTable Count(Network network, long lastSeq, Instant? now)
    {
        var counter = new UsageCounter(network, query, MostRows);
        var needed =
            from stored in PassOn(store.ReadEvents(0, lastSeq))
            where counter.Needs(stored.Type, stored.Json) && !IsOfAnotherOwner(stored)
            select EventJson.Read(stored.Json);
        return counter.Count(needed, now);
    }

    private bool IsOfAnotherOwner(StoredEvent stored) =>
        Owner is not null && EventHeader.Of(stored.Json) is { Demand: not null } header && header.Owner != Owner;

    private Network SeedNetwork()
    {
        var header = store.ReadHeader() ?? throw new StoreRefusedException($"There is no store at {store.Name}.");
        return StoreSeed.Read(header.Seed).ReadNetwork();
    }

    /// <summary>The last event, and the clock, which may have moved on since.</summary>
    private (long Seq, Instant? Now) EndOfJournal()
    {
        Instant? now = null;
        for (var last = store.ReadProgress().Head; last > 0; last -= FactsInAPage)
        {
            foreach (var entry in store.ReadFacts(Math.Max(0, last - FactsInAPage), last).Reverse())
            {
                now ??= TimeOf(entry);
                if (entry.Seq is { } seq)
                    return (seq, now);
            }
        }

        return (0, now);
    }
}
