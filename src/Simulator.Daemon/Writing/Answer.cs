namespace Simulator.Daemon;

/// <summary>What some commands caused. Each event is the bytes that were published.</summary>
internal sealed class Answer
{
    /// <summary>The places in <see cref="Events"/> of those that answer a repeat.</summary>
    private readonly HashSet<int> old = [];

    /// <summary>In the order of the commands. For a repeat, they are the events of the first time.</summary>
    public List<byte[]> Events { get; } = [];

    /// <summary>How many of the commands were seen before, and so did nothing.</summary>
    public int Repeats { get; private set; }

    /// <summary>Those that happened this time.</summary>
    public IEnumerable<byte[]> NewEvents => Events.Where((_, place) => !old.Contains(place));

    /// <summary>Those that the repeats caused the first time.</summary>
    public IEnumerable<byte[]> OldEvents => Events.Where((_, place) => old.Contains(place));

    /// <summary>The events of the first time that a command's sender used its <c>messageId</c>.</summary>
    public static IEnumerable<byte[]> StoredFor(Command repeat, Store store) =>
        from stored in store.EventsOfCommand(repeat.MessageId!)
        where EventHeader.Of(stored.Json).By == repeat.SentBy?.Name
        select stored.Json;

    /// <param name="show">Gives an event as it is to be seen, or null to leave it out.</param>
    public Answer ShownBy(Func<byte[], byte[]?> show)
    {
        var shown = new Answer { Repeats = Repeats };
        foreach (var (place, @event) in Events.Index())
        {
            if (show(@event) is not { } json)
                continue;
            if (old.Contains(place))
                shown.old.Add(shown.Events.Count);
            shown.Events.Add(json);
        }
        return shown;
    }

    public void AddRepeat(IEnumerable<byte[]> firstAnswer)
    {
        Repeats++;
        foreach (var @event in firstAnswer)
        {
            old.Add(Events.Count);
            Events.Add(@event);
        }
    }
}
