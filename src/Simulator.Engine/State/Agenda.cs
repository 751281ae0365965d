namespace Simulator.Engine;

/// <summary>The bookings for which something is due, in the order in which it is.</summary>
/// <param name="DueAt">When it is due for a booking, or null if it is not.</param>
internal readonly record struct Agenda(Func<Booking, Instant?> DueAt)
{
    private static readonly IComparer<Entry> Order =
        Comparer<Entry>.Create((one, other) => (one.Time.Milliseconds, one.Number).CompareTo((other.Time.Milliseconds, other.Number)));

    private ImmutableSortedSet<Entry> Entries { get; init; } = ImmutableSortedSet.Create(Order);

    public int Count => Entries.Count;

    public Instant? Next => Entries.Min?.Time;

    public Instant? Last => Entries.Max?.Time;

    /// <summary>The ids of the bookings that are due at or before an instant.</summary>
    public string[] Through(Instant instant) =>
        Next <= instant ? [.. Entries.TakeWhile(entry => entry.Time <= instant).Select(entry => entry.Demand)] : [];

    /// <summary>Follows a booking from one version to the next. Null is a booking that is not there.</summary>
    public Agenda Update(Booking? before, Booking? after)
    {
        var (was, now) = (before is null ? null : DueAt(before), after is null ? null : DueAt(after));
        if (was == now)
            return this;
        var entries = was is { } old ? Entries.Remove(new Entry(old, before!.Number, before.Id)) : Entries;
        return this with { Entries = now is { } time ? entries.Add(new Entry(time, after!.Number, after.Id)) : entries };
    }

    private sealed record Entry(Instant Time, long Number, string Demand);
}
