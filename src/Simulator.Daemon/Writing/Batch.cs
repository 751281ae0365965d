using System.Runtime.ExceptionServices;

namespace Simulator.Daemon;

/// <summary>
/// The state after the fact at <paramref name="Position"/>. All of it is on disk, so it may be shown.
/// </summary>
internal sealed record Committed(EngineState State, long Position);

/// <summary>
/// Decisions that are made and not yet stored.
/// Many share one commit, since waiting for the disk takes longer than deciding.
/// </summary>
internal sealed class Batch(IJournal journal, Latest<Committed> committed, TimeProvider real, DaemonMetrics metrics)
{
    private const int MostFacts = 4096;

    // How long a decision may wait for company, while the writer has more to do. A set-up that is due waits less.
    private static readonly TimeSpan LongestWait = TimeSpan.FromMilliseconds(50);
    private static readonly TimeSpan LongestWaitForSetUp = TimeSpan.FromMilliseconds(10);

    private readonly List<Entry> entries = [];
    private readonly List<InboxItem> finished = [];
    private long openedAt;
    private bool hasSetUp;

    /// <summary>A timestamp, or 0 between commits.</summary>
    private long committingSince;

    /// <summary>A commit that has failed may have been stored even so, and must not be tried again.</summary>
    private ExceptionDispatchInfo? failure;

    private volatile Prepared? prepared;

    public bool IsEmpty => entries.Count == 0 && finished.Count == 0;

    /// <summary>With every decision so far.</summary>
    public EngineState State { get; private set; } = committed.Value.State;

    /// <summary>How long the commit that is under way has taken. Any thread may ask.</summary>
    public TimeSpan CommitTime =>
        Volatile.Read(ref committingSince) is not 0 and var since ? real.GetElapsedTime(since) : TimeSpan.Zero;

    private bool IsOverdue => real.GetElapsedTime(openedAt) >= (hasSetUp ? LongestWaitForSetUp : LongestWait);

    /// <summary>
    /// Writes a decision's facts out ahead of <see cref="Add"/>. Another thread may use the batch meanwhile.
    /// </summary>
    public void Prepare(Decision decision) => prepared = new Prepared(decision, EntriesOf(decision));

    /// <param name="answer">Gets the decision's events.</param>
    public void Add(Decision decision, List<byte[]>? answer = null)
    {
        if (entries.Count == 0)
        {
            openedAt = real.GetTimestamp();
            hasSetUp = false;
        }

        // If one cannot be written, none is added.
        var whole = TakePrepared(decision) ?? EntriesOf(decision);
        entries.AddRange(whole);
        answer?.AddRange(whole.Where(entry => entry.Seq is not null).Select(entry => entry.Body));
        State = decision.State;
        hasSetUp |= decision.Facts.Any(fact => fact is Published { Event: CircuitUp });
        if (decision.HasSequel || entries.Count >= MostFacts || IsOverdue)
            Commit();
    }

    /// <summary>The item is confirmed by the next commit.</summary>
    public void Finish(InboxItem item) => finished.Add(item);

    /// <summary>Stores, then shows, then acknowledges. If the store fails, this batch is of no more use.</summary>
    public void Commit()
    {
        if (entries.Count > 0)
            Store();
        committed.Value = new Committed(State, committed.Value.Position + entries.Count);
        entries.Clear();
        finished.ForEach(item => item.Confirm());
        finished.Clear();
    }

    public void Abandon() => finished.ForEach(item => item.Abandon());

    private void Store()
    {
        failure?.Throw();
        Volatile.Write(ref committingSince, real.GetTimestamp());
        try
        {
            journal.Append(entries);
            metrics.CommitSeconds.Observe(CommitTime.TotalSeconds);
        }
        catch (Exception thrown)
        {
            failure = ExceptionDispatchInfo.Capture(thrown);
            throw;
        }
        finally
        {
            Volatile.Write(ref committingSince, 0);
        }
    }

    private Entry[]? TakePrepared(Decision decision)
    {
        if (prepared is not { } ready || !ReferenceEquals(ready.Decision, decision))
            return null;
        prepared = null;
        return ready.Entries;
    }

    private static Entry[] EntriesOf(Decision decision) => [.. decision.Facts.Select(EntryOf)];

    private static Entry EntryOf(Fact fact)
    {
        var body = FactJson.Write(fact);
        return fact is Published { Event: var @event }
            ? new Entry(body, @event.Seq, @event.Type, @event.Command, (@event as DemandEvent)?.Demand)
            : new Entry(body);
    }

    private sealed record Prepared(Decision Decision, Entry[] Entries);
}
