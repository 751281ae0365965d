using System.Runtime.CompilerServices;
using System.Threading.RateLimiting;

namespace Simulator.Daemon;

/// <summary>
/// All that can be done with the daemon, from any thread. Routes and pages reach it <see cref="As"/> their caller.
/// Events are the bytes that were published.
/// Everything but <see cref="Health"/> throws <see cref="NotServingException"/> while the daemon does not serve.
/// </summary>
internal sealed class DaemonApi(Supervisor supervisor) : IDisposable
{
    /// <summary>What-ifs and plans may compute for long, and take cores from the writer.</summary>
    private const int MostComputing = 4;

    private const int MostUsageRows = 100_000;
    private const int MostUsageCountsWaiting = 8;

    /// <summary>
    /// One count of usage runs at a time, and a few wait, so that together they take one core at most.
    /// </summary>
    private readonly ConcurrencyLimiter usageTurns =
        new(new ConcurrencyLimiterOptions { PermitLimit = 1, QueueLimit = MostUsageCountsWaiting });

    private readonly StoredDemands demands = new();

    private int computing;

    public DaemonHealth Health => supervisor.Health.Value;

    public string Stream => Active.Stream;

    /// <summary>As far as it is stored. It never changes, so it can be read at leisure.</summary>
    public EngineState State => Active.State;

    public Clock Clock => Active.Clock;

    private ActiveDaemon Active => Health.Active ?? throw new NotServingException(Health.Message);

    public CallerApi As(Caller caller) => new(this, caller);

    /// <summary>Carries commands out in order. Ends once they are stored, with the events that they caused.</summary>
    /// <exception cref="BusyException">The queue is full.</exception>
    public async Task<Answer> Submit(IReadOnlyList<Command> commands)
    {
        var submission = new Submission(commands, wantsAnswer: true);
        await Active.Inbox.Offer(submission);
        return submission.Answer!;
    }

    /// <summary>What <see cref="Submit"/> would answer. Nothing changes.</summary>
    /// <inheritdoc cref="Simulator.Daemon.WhatIf.Answer"/>
    /// <exception cref="BusyException">Too many are running.</exception>
    public Task<Answer> WhatIf(IReadOnlyList<Command> commands, bool ahead, CancellationToken stop) =>
        Compute(active =>
        {
            var trial = new WhatIf(active.Engine.StoppedBy(stop), active.Store, active.State, stop);
            return trial.Answer(commands, active.Clock.Now, ahead);
        });

    /// <summary>
    /// Each demand's last route. It is folded from the journal, so that memory need not hold the past.
    /// </summary>
    /// <exception cref="BusyException">Too many are running.</exception>
    public Task<Plan> Plan(string? owner, CancellationToken stop) => Compute(active =>
    {
        var state = active.State;
        var projection = new PlanProjection { Owner = owner };
        foreach (var stored in active.Store.ReadEvents(0, state.Seq).Where(each => PlanProjection.Needs(each.Type)))
        {
            stop.ThrowIfCancellationRequested();
            projection.Take(EventJson.Read(stored.Json));
        }
        var seed = StoreSeed.Read(active.Store.ReadHeader()!.Seed);
        return projection.ToPlan(seed.ReadNetwork(), state);
    });

    /// <summary>What has been lit so far. It is counted from the journal, and gives way to the writer.</summary>
    /// <exception cref="BusyException">Too many are waiting.</exception>
    /// <exception cref="UsageCountException">There would be too many rows.</exception>
    public async Task<UsageTable> Usage(UsageQuery query, string? owner, CancellationToken stop)
    {
        using var turn = await usageTurns.AcquireAsync(cancellationToken: stop);
        if (!turn.IsAcquired)
            throw new BusyException();

        var active = Active;
        var state = active.State;
        var now = StatusView.TimeOf(state, active.Clock);
        var usage = new StoredUsage(active.Store, query)
        {
            MostRows = MostUsageRows,
            Owner = owner,
            PassOn = new ReadThrottle(active, stop).PassOn,
        };
        return await Tasks.OnOwnThread(() => usage.Count(state.Seq, now));
    }

    /// <inheritdoc cref="StoredDemands.Find"/>
    public Task<DemandPage> Demands(DemandCriteria filter, CancellationToken stop) =>
        demands.Find(Active, filter, stop);

    /// <exception cref="BusyException">Too many are running.</exception>
    /// <inheritdoc cref="FreeRoom.Of" path="/exception"/>
    public Task<AvailabilityView> Availability(AvailabilityQuery query, CancellationToken stop) => Compute(active =>
    {
        var state = active.State;
        return FreeRoom.Of(state, query, StatusView.TimeOf(state, active.Clock), stop);
    });

    /// <summary>The events after a <c>seq</c> that are stored now. They are read as they are taken.</summary>
    public IEnumerable<StoredEvent> Events(long after) => Active.Store.ReadEventsSparingly(after, State.Seq);

    /// <summary>Every event about one demand, be it finished or not.</summary>
    public IReadOnlyList<StoredEvent> HistoryOf(string demand) => Active.Store.EventsOfDemand(demand);

    /// <summary>Every event about the occurrences of a series.</summary>
    public IEnumerable<StoredEvent> HistoryOfSeries(string series)
    {
        var (from, before) = Recurrence.BoundsOfIds(series);
        var events = Active.Store.EventsOfDemands(from, before);
        return events.Where(stored => Recurrence.SeriesOf(EventHeader.Of(stored.Json).Demand!) == series);
    }

    /// <summary>
    /// The events after a <c>seq</c>, and then each as it is stored, until the daemon stops serving.
    /// A slow reader delays only itself.
    /// </summary>
    public async IAsyncEnumerable<StoredEvent> Follow(long after, [EnumeratorCancellation] CancellationToken stop)
    {
        var active = Active;
        using var leaving = CancellationTokenSource.CreateLinkedTokenSource(stop);
        var over = supervisor.Health.When(health => health.Active != active, leaving.Token);
        try
        {
            while (!over.IsCompleted)
            {
                var (last, replaced) = WatchSeq(active);
                foreach (var stored in active.Store.ReadEventsSparingly(after, last))
                    yield return stored;
                after = Math.Max(after, last);
                await Task.WhenAny(replaced, over);
            }
        }
        finally
        {
            await leaving.CancelAsync();
        }
    }

    public void Dispose()
    {
        usageTurns.Dispose();
        demands.Dispose();
    }

    /// <summary>Only the number, so that a reader who stalls does not keep a whole state of the past alive.</summary>
    private static (long Seq, Task Replaced) WatchSeq(ActiveDaemon active)
    {
        var (latest, replaced) = active.Committed.Watch();
        return (latest.State.Seq, replaced);
    }

    private async Task<T> Compute<T>(Func<ActiveDaemon, T> work)
    {
        var active = Active;
        var running = Interlocked.Increment(ref computing);
        try
        {
            if (running > MostComputing)
                throw new BusyException();
            return await Tasks.OnOwnThread(() => work(active));
        }
        finally
        {
            Interlocked.Decrement(ref computing);
        }
    }
}
