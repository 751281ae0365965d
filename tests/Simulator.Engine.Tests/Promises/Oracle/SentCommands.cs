namespace Simulator.Engine.Tests;

/// <summary>
/// What the sender of the commands knows, and no event says: the terms of a rejected demand, and which failures are
/// open and until when. Every command must have a <c>messageId</c>.
/// </summary>
internal sealed class SentCommands
{
    private readonly Dictionary<string, Command> byMessageId = [];

    /// <summary>Those not yet carried out, in the order in which they will be.</summary>
    private readonly List<DueCommand> pending = [];

    private readonly List<Fail> openFailures = [];

    public IReadOnlyList<Fail> OpenFailures => openFailures;

    /// <summary>When a failure was last reported. It may be of a span that was down, and so cause no event.</summary>
    public Instant? LastFailedAt { get; private set; }

    /// <summary>Null for an event that the passing of time caused.</summary>
    public Command? CauseOf(Event @event) => @event.Command is { } id ? byMessageId[id] : null;

    public bool IsAnyWaiting => pending.Count > 0;

    /// <summary>The command that caused an event, or the commands of the batch that did.</summary>
    public ImmutableArray<Command> PartsOfCause(Event @event) => CauseOf(@event) is { } cause ? PartsOf(cause) : [];

    /// <summary>
    /// Those of them that change or move the event's demand. With none, the engine has made it slide.
    /// </summary>
    public List<TargetedCommand> AskedOf(DemandChanged changed) =>
    [
        .. from command in PartsOfCause(changed).OfType<TargetedCommand>()
           where command is ChangeDemand or RerouteDemand
           where command.Id == changed.Demand || command.Id == KnownBooking.SeriesOf(changed.Demand)
           select command,
    ];

    public void Add(Command command, Instant now)
    {
        if (!byMessageId.TryAdd(command.MessageId!, command))
            return;
        var due = Instant.Max(command.At ?? now, now);
        var earlier = pending.Count(other => other.Due <= due);
        pending.Insert(earlier, new DueCommand(command, due));
    }

    /// <summary>An event shows that its command, and each that was due before it, has had its turn.</summary>
    public void CatchUpWith(Event @event)
    {
        var position = pending.FindIndex(each => each.Command.MessageId == @event.Command);
        if (position < 0)
            return;

        CarryOut(position);
        if (@event is CommandRefused)
            pending.RemoveAt(0);
        else
            CarryOut(1);
    }

    /// <summary>Once the engine is at rest, all that is due has had its turn.</summary>
    public void CatchUpWith(Instant now) => CarryOut(pending.Count(each => each.Due <= now));

    public void Take(Event @event)
    {
        if (@event is CommandWithdrawn withdrawn)
            pending.RemoveAll(each => each.Command.MessageId == withdrawn.Id);
        if (@event is SpanRemoved removed)
            Close(Part.Span, removed.Span);
    }

    private static ImmutableArray<Command> PartsOf(Command command) => (command as CommandBatch)?.Commands ?? [command];

    private void CarryOut(int count)
    {
        var commands =
            from each in pending.Take(count)
            from command in PartsOf(each.Command)
            select (command, each.Due);
        foreach (var (command, due) in commands)
        {
            if (command is Repair repair)
                Close(repair.Part, repair.Id);
            if (command is Fail fail)
            {
                Close(fail.Part, fail.Id);
                openFailures.Add(fail);
                LastFailedAt = due;
            }
        }
        pending.RemoveRange(0, count);
    }

    private void Close(Part part, string id) => openFailures.RemoveAll(fail => fail.Part == part && fail.Id == id);

    private sealed record DueCommand(Command Command, Instant Due);
}
