using System.Collections;

namespace Simulator.Engine;

/// <summary>The commands whose <c>at</c> is still ahead: by instant, and for one instant in order of arrival.</summary>
internal sealed class WaitingRoom : IReadOnlyCollection<Command>
{
    private readonly ImmutableSortedSet<Seat> seats;
    private readonly ImmutableDictionary<string, Seat> byMessageId;
    private readonly long arrivals;

    private WaitingRoom(ImmutableSortedSet<Seat> seats, ImmutableDictionary<string, Seat> byMessageId, long arrivals) =>
        (this.seats, this.byMessageId, this.arrivals) = (seats, byMessageId, arrivals);

    public static WaitingRoom Empty { get; } =
        new(ImmutableSortedSet.Create<Seat>(
            Comparer<Seat>.Create((one, other) => (one.At, one.Arrival).CompareTo((other.At, other.Arrival)))), [], 0);

    public int Count => seats.Count;

    public Command? First => seats.Min?.Command;

    public bool Contains(string messageId) => byMessageId.ContainsKey(messageId);

    public WaitingRoom Add(Command command)
    {
        var seat = new Seat(command.At!.Value.Milliseconds, arrivals, command);
        return new(seats.Add(seat), command.MessageId is { } id ? byMessageId.Add(id, seat) : byMessageId, arrivals + 1);
    }

    public WaitingRoom WithoutFirst() => Without(seats.Min!);

    public WaitingRoom Without(string messageId) => Without(byMessageId[messageId]);

    public IEnumerator<Command> GetEnumerator() => seats.Select(seat => seat.Command).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private WaitingRoom Without(Seat seat) =>
        new(seats.Remove(seat), seat.Command.MessageId is { } id ? byMessageId.Remove(id) : byMessageId, arrivals);

    private sealed record Seat(long At, long Arrival, Command Command);
}
