namespace Simulator.Engine;

/// <summary>
/// The ids of the bookings that name each key, such as a series, in order of their set-up. It never changes.
/// </summary>
/// <param name="KeysOf">What a booking names.</param>
internal readonly record struct IdIndex(Func<Booking, ImmutableArray<string>> KeysOf)
{
    private static readonly IComparer<Entry> Order = Comparer<Entry>.Create(Compare);
    private static readonly Namers None = new(ImmutableSortedSet.Create(Order), TimeSpan.Zero);

    public bool IsEmpty => ByKey.IsEmpty;

    private ImmutableDictionary<string, Namers> ByKey { get; init; } = [];

    public IEnumerable<string> this[string key] => NamersOf(key).Entries.Select(entry => entry.Id);

    public int CountOf(string key) => NamersOf(key).Entries.Count;

    /// <summary>Those that name a key, and whose windows overlap this one.</summary>
    public IEnumerable<string> Overlapping(string key, Window window)
    {
        var (entries, longest) = NamersOf(key);

        // No id is empty, so the search ends just before the first that starts then.
        var first = ~entries.IndexOf(new Entry(window.Start - longest, window.End, Id: ""));
        for (var place = first; place < entries.Count && entries[place].Start < window.End; place++)
        {
            if (entries[place].End > window.Start)
                yield return entries[place].Id;
        }
    }

    /// <summary>Follows a booking from one version to the next. Null is a booking that is not there.</summary>
    public IdIndex Update(Booking? before, Booking? after)
    {
        var old = before is null ? [] : KeysOf(before);
        var now = after is null ? [] : KeysOf(after);
        if (old.AsSpan().SequenceEqual(now.AsSpan()) && (old.IsEmpty || before!.Demand.Window == after!.Demand.Window))
            return this;

        var index = this;
        foreach (var key in old)
            index = index.With(key, index.NamersOf(key).Without(before!.Demand));
        foreach (var key in now)
            index = index.With(key, index.NamersOf(key).With(after!.Demand));
        return index;
    }

    private static int Compare(Entry one, Entry other) =>
        one.Start == other.Start ? string.CompareOrdinal(one.Id, other.Id) : one.Start.CompareTo(other.Start);

    private Namers NamersOf(string key) => ByKey.GetValueOrDefault(key, None);

    private IdIndex With(string key, Namers namers) =>
        this with { ByKey = namers.Entries.IsEmpty ? ByKey.Remove(key) : ByKey.SetItem(key, namers) };

    private sealed record Entry(Instant Start, Instant End, string Id)
    {
        public static Entry Of(Demand demand) => new(demand.Window.Start, demand.Window.End, demand.Id);
    }

    /// <param name="Longest">No entry is longer than this.</param>
    private sealed record Namers(ImmutableSortedSet<Entry> Entries, TimeSpan Longest)
    {
        public Namers With(Demand demand) =>
            new(Entries.Add(Entry.Of(demand)), demand.Window.Duration > Longest ? demand.Window.Duration : Longest);

        public Namers Without(Demand demand) => this with { Entries = Entries.Remove(Entry.Of(demand)) };
    }
}
