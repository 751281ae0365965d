namespace Simulator.Engine;

/// <summary>The ids of the bookings that name each key, such as a series. It never changes.</summary>
/// <param name="KeysOf">What a booking names.</param>
internal readonly record struct IdIndex(Func<Booking, ImmutableArray<string>> KeysOf)
{
    private static readonly ImmutableSortedSet<string> None = ImmutableSortedSet.Create<string>(StringComparer.Ordinal);

    public bool IsEmpty => Ids.IsEmpty;

    private ImmutableDictionary<string, ImmutableSortedSet<string>> Ids { get; init; } = [];

    /// <summary>In order of their ids.</summary>
    public ImmutableSortedSet<string> this[string? key] => key is null ? None : Ids.GetValueOrDefault(key, None);

    /// <summary>Follows a booking from one version to the next. Null is a booking that is not there.</summary>
    public IdIndex Update(Booking? before, Booking? after)
    {
        var old = before is null ? [] : KeysOf(before);
        var now = after is null ? [] : KeysOf(after);
        if (old.AsSpan().SequenceEqual(now.AsSpan()))
            return this;

        var index = this;
        foreach (var key in old)
            index = index.With(key, index[key].Remove(before!.Id));
        foreach (var key in now)
            index = index.With(key, index[key].Add(after!.Id));
        return index;
    }

    private IdIndex With(string key, ImmutableSortedSet<string> ids) =>
        this with { Ids = ids.IsEmpty ? Ids.Remove(key) : Ids.SetItem(key, ids) };
}
