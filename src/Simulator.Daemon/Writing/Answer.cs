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
