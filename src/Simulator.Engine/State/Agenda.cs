namespace Simulator.Engine;

/// <summary>The bookings for which something is due, in the order in which it is.</summary>
/// <param name="DueAt">When it is due for a booking, or null if it is not.</param>
internal readonly record struct Agenda(Func<Booking, Instant?> DueAt)
{
    private static readonly IComparer<Entry> Order = Comparer<Entry>.Create(
        (one, other) => one.Time == other.Time ? one.Number.CompareTo(other.Number) : one.Time.CompareTo(other.Time));

    public int Count => Entries.Count;

    public Instant? Next => Entries.Min?.Time;

    public Instant? Last => Entries.Max?.Time;

    /// <summary>The ids of all its bookings.</summary>
    public IEnumerable<string> All => Entries.Select(entry => entry.Demand);

    private ImmutableSortedSet<Entry> Entries { get; init; } = ImmutableSortedSet.Create(Order);

    /// <summary>The ids of the bookings that are due at or before an instant.</summary>
    public string[] Through(Instant instant) =>
        Next <= instant ? [.. Entries.TakeWhile(entry => entry.Time <= instant).Select(entry => entry.Demand)] : [];

    /// <summary>The ids of the bookings that are due after an instant, the last first.</summary>
    public IEnumerable<string> After(Instant instant) =>
        Last > instant ? Entries.Reverse().TakeWhile(entry => entry.Time > instant).Select(entry => entry.Demand) : [];

    /// <summary>The first instant after this one at which something is due.</summary>
    public Instant? NextAfter(Instant instant)
    {
        if (Last is not { } last || last <= instant)
            return null;

        var place = ~Entries.IndexOf(new Entry(instant, long.MaxValue, Demand: ""));
        return Entries[place].Time;
    }

    /// <summary>With many new bookings at once.</summary>
    public Agenda Including(IEnumerable<Booking> bookings)
    {
        var dueAt = DueAt;
        var added =
            from booking in bookings
            let due = dueAt(booking)
            where due is not null
            select new Entry(due.Value, booking.Number, booking.Id);
        return this with { Entries = Entries.Union(added) };
    }

    /// <summary>Follows a booking from one version to the next. Null is a booking that is not there.</summary>
    public Agenda Update(Booking? before, Booking? after)
    {
        var wasDue = before is null ? null : DueAt(before);
        var isDue = after is null ? null : DueAt(after);
        if (wasDue == isDue)
            return this;

        var entries = Entries;
        if (wasDue is not null)
            entries = entries.Remove(new Entry(wasDue.Value, before!.Number, before.Id));
        if (isDue is not null)
            entries = entries.Add(new Entry(isDue.Value, after!.Number, after.Id));
        return this with { Entries = entries };
    }

    private sealed record Entry(Instant Time, long Number, string Demand);
}
