using System.Collections;

namespace Simulator.Engine;

/// <summary>The commands whose <c>at</c> is still ahead: by instant, and for one instant in order of arrival.</summary>
internal sealed class WaitingCommands : IReadOnlyCollection<Command>
{
    private static readonly IComparer<Entry> Order =
        Comparer<Entry>.Create((one, other) => (one.At, one.Arrival).CompareTo((other.At, other.Arrival)));

    private readonly ImmutableSortedSet<Entry> entries;
    private readonly ImmutableDictionary<Key, Entry> byMessageId;
    private readonly long arrivals;

    private WaitingCommands(
        ImmutableSortedSet<Entry> entries,
        ImmutableDictionary<Key, Entry> byMessageId,
        long arrivals)
    {
        this.entries = entries;
        this.byMessageId = byMessageId;
        this.arrivals = arrivals;
    }

    public static WaitingCommands Empty { get; } = new(ImmutableSortedSet.Create(Order), [], arrivals: 0);

    public int Count => entries.Count;

    public Command? First => entries.Min?.Command;

    /// <param name="commands">In order of arrival.</param>
    public static WaitingCommands Of(IEnumerable<Command> commands) =>
        commands.Aggregate(Empty, (waiting, command) => waiting.Add(command));

    public bool Contains(string messageId, string? sender) => byMessageId.ContainsKey(new Key(messageId, sender));

    /// <summary>Those of one named caller, or with none all of them.</summary>
    public IEnumerable<Command> From(string? sender) =>
        sender is null ? this : this.Where(command => command.SentBy?.Name == sender);

    public WaitingCommands Add(Command command)
    {
        var entry = new Entry(command.At!.Value.Milliseconds, arrivals, command);
        var named = entry.Key is { } key ? byMessageId.Add(key, entry) : byMessageId;
        return new WaitingCommands(entries.Add(entry), named, arrivals + 1);
    }

    public WaitingCommands WithoutFirst() => Without(entries.Min!);

    public WaitingCommands Without(string messageId, string? sender) =>
        Without(byMessageId[new Key(messageId, sender)]);

    public IEnumerator<Command> GetEnumerator() => entries.Select(entry => entry.Command).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private WaitingCommands Without(Entry entry)
    {
        var named = entry.Key is { } key ? byMessageId.Remove(key) : byMessageId;
        return new WaitingCommands(entries.Remove(entry), named, arrivals);
    }

    private readonly record struct Key(string MessageId, string? Sender);

    private sealed record Entry(long At, long Arrival, Command Command)
    {
        public Key? Key => Command.MessageId is { } id ? new Key(id, Command.SentBy?.Name) : null;
    }
}
