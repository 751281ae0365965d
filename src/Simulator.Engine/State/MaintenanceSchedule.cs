using System.Collections;

namespace Simulator.Engine;

/// <summary>
/// The maintenance that is scheduled or under way. It never changes. Every list of it is in the order in which it was
/// scheduled or last changed.
/// </summary>
internal sealed class MaintenanceSchedule : IReadOnlyCollection<Maintenance>
{
    private static readonly IComparer<Entry> Order = Comparer<Entry>.Create(
        (one, other) => (one.Start.Milliseconds, one.Arrival).CompareTo((other.Start.Milliseconds, other.Arrival)));

    private readonly ImmutableSortedSet<Entry> byStart;
    private readonly ImmutableDictionary<string, Entry> byId;
    private readonly long arrivals;

    private MaintenanceSchedule(
        ImmutableSortedSet<Entry> byStart,
        ImmutableDictionary<string, Entry> byId,
        long arrivals)
    {
        this.byStart = byStart;
        this.byId = byId;
        this.arrivals = arrivals;
    }

    public static MaintenanceSchedule Empty { get; } = new(ImmutableSortedSet.Create(Order), [], arrivals: 0);

    public int Count => byId.Count;

    public bool IsEmpty => byId.IsEmpty;

    public Maintenance? Find(string id) => byId.GetValueOrDefault(id)?.Maintenance;

    /// <summary>It takes the place of any earlier version.</summary>
    public MaintenanceSchedule With(Maintenance maintenance)
    {
        var others = Without(maintenance.Id);
        var entry = new Entry(maintenance.Start, arrivals, maintenance);
        return new MaintenanceSchedule(others.byStart.Add(entry), others.byId.Add(maintenance.Id, entry), arrivals + 1);
    }

    public MaintenanceSchedule Without(string id) =>
        byId.TryGetValue(id, out var entry)
            ? new MaintenanceSchedule(byStart.Remove(entry), byId.Remove(id), arrivals)
            : this;

    /// <summary>That which starts at or before an instant.</summary>
    public IEnumerable<Maintenance> StartingBy(Instant instant) =>
        byStart.Min?.Start <= instant ? InOrder(byStart.TakeWhile(entry => entry.Start <= instant)) : [];

    public Instant? NextStartAfter(Instant instant)
    {
        var place = ~byStart.IndexOf(new Entry(instant, long.MaxValue, Maintenance: null));
        return place < byStart.Count ? byStart[place].Start : null;
    }

    public IEnumerator<Maintenance> GetEnumerator() => InOrder(byStart).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private static IEnumerable<Maintenance> InOrder(IEnumerable<Entry> entries) =>
        entries.OrderBy(entry => entry.Arrival).Select(entry => entry.Maintenance!);

    /// <param name="Maintenance">Null in one that is only searched for.</param>
    private sealed record Entry(Instant Start, long Arrival, Maintenance? Maintenance);
}
