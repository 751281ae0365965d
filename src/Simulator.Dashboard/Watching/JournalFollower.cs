using System.Collections.Concurrent;
using System.Collections.Immutable;
using Simulator.Storage;

namespace Simulator.Dashboard;

/// <summary>What the events up to <paramref name="Seq"/> tell, and the state does not keep.</summary>
/// <param name="Recent">The latest events, newest first.</param>
/// <param name="Notable">The same, without the routine ones.</param>
/// <param name="Answers">The latest demands to be answered, by id. It alone is no copy, and may be ahead.</param>
internal sealed record JournalSummary(
    long Seq,
    CostHistory Costs,
    ImmutableArray<StoredEvent> Recent,
    ImmutableArray<StoredEvent> Notable,
    IReadOnlyDictionary<string, DemandLine> Answers)
{
    /// <summary>
    /// Whether it has stopped short, to give way to the writer. <see cref="Recent"/> is up to date even so.
    /// </summary>
    public bool IsBehind { get; init; }
}

/// <summary>Folds the journal into a summary, in bounded memory. It parses only the events that it needs.</summary>
internal sealed class JournalFollower
{
    private const int MostAnswers = 20_000;
    private const int MostEventsBack = 250_000;
    private const int FeedLength = 40;

    /// <summary>
    /// What is read at one look, however busy the daemon is. It keeps up with one that is only just so.
    /// </summary>
    private const int LeastRead = 5 * BusyDetector.BusyEventsPerSecond;

    private readonly ConcurrentDictionary<string, DemandLine> answers = [];
    private readonly Queue<string> oldestFirst = [];
    private readonly Queue<StoredEvent> recent = [];
    private readonly Queue<StoredEvent> notable = [];
    private CostHistory costs = CostHistory.Empty;
    private long seq;
    private volatile JournalSummary summary;

    public JournalFollower() => summary = new(0, costs, [], [], answers);

    /// <summary>Gives an event as the page's user sees it, or null to pass over it.</summary>
    public Func<StoredEvent, StoredEvent?> Shown { get; init; } = stored => stored;

    /// <summary>Any thread may read it.</summary>
    public JournalSummary Journal => summary;

    /// <summary>Takes in the events up to a <c>seq</c>. One thread at a time may call it.</summary>
    /// <param name="mustGiveWay">Asked as it goes on.</param>
    public void CatchUp(Func<long, IEnumerable<StoredEvent>> eventsAfter, long through, Func<bool> mustGiveWay)
    {
        var after = Math.Max(seq, through - MostEventsBack);
        foreach (var stored in UpToEnd(after))
        {
            if (Shown(stored) is { } shown)
                Take(shown);
            seq = stored.Seq;
            if (seq - after >= LeastRead && mustGiveWay())
                break;
        }

        var isBehind = seq < through;
        var latest = isBehind ? Last().Where(each => each.Type != "metrics.cost") : recent;
        summary = new(seq, costs, [.. latest.Reverse()], [.. notable.Reverse()], answers) { IsBehind = isBehind };

        IEnumerable<StoredEvent> Last() => UpToEnd(through - FeedLength).Select(Shown).OfType<StoredEvent>();

        IEnumerable<StoredEvent> UpToEnd(long start) => eventsAfter(start).TakeWhile(each => each.Seq <= through);
    }

    private static bool IsRoutine(string type) => type
        is "demand.accepted" or "demand.rerouted"
        or "circuit.up" or "circuit.down"
        or "band.up" or "band.changed" or "band.down";

    private static void Keep(Queue<StoredEvent> feed, StoredEvent stored)
    {
        feed.Enqueue(stored);
        if (feed.Count > FeedLength)
            feed.Dequeue();
    }

    private void Take(StoredEvent stored)
    {
        if (stored.Type is "metrics.cost" or "plan.improved")
            costs = costs.Take(EventJson.Read(stored.Json));
        if (DemandLine.Needs(stored.Type))
            Answer((DemandEvent)EventJson.Read(stored.Json));
        if (stored.Type is "metrics.cost")
            return;
        Keep(recent, stored);
        if (!IsRoutine(stored.Type))
            Keep(notable, stored);
    }

    private void Answer(DemandEvent @event)
    {
        var isKnown = answers.TryGetValue(@event.Demand, out var known);
        if (DemandLine.After(isKnown ? known : null, @event) is not { } line)
            return;
        answers[line.Id] = line;
        if (!isKnown)
            oldestFirst.Enqueue(line.Id);
        if (oldestFirst.Count > MostAnswers)
            answers.TryRemove(oldestFirst.Dequeue(), out _);
    }
}
