using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Simulator.Contracts;
using Simulator.Engine;

namespace Simulator.Studies;

/// <summary>
/// Tries purchases as <c>replay</c> would, on the daemon's engine with the user's options, and remembers the outcomes.
/// Once it is stopped, whatever needs a replay throws <see cref="OperationCanceledException"/>.
/// </summary>
internal sealed class Replays(Offers offers, GrownTraffic traffic, PlanningOptions options, CancellationToken stop)
{
    private readonly ConcurrentDictionary<Purchase, ReplayResult> known = [];
    private readonly Misses misses = new(offers.Network, Growth.SubmissionsIn(traffic.Commands));

    /// <summary>The replays so far, those of excerpts included. It may be read on any thread.</summary>
    public int Count => Counter.Value;

    /// <summary>The commands in each.</summary>
    public int Size => traffic.Commands.Count;

    /// <summary>The most wavelengths or slots that one submission could take on a link.</summary>
    public int WidestDemand { get; } =
        Growth.SubmissionsIn(traffic.Commands).Max(submit => MostWidthOf(submit, offers.Network)) ?? 1;

    private StrongBox<int> Counter { get; init; } = new();

    /// <summary>Quicker replays of the traffic around some misses, or else these.</summary>
    public Replays OfExcerptAround(IEnumerable<Miss> missed) => traffic.ExcerptAround(missed) is { } excerpt
        ? new Replays(offers, excerpt, options, stop) { Counter = Counter }
        : this;

    /// <summary>Null unless the purchase has been tried to the end.</summary>
    public ReplayResult? Known(Purchase purchase) => known.GetValueOrDefault(purchase);

    public ReplayResult Of(Purchase purchase)
    {
        Prepare([purchase]);
        return known[purchase];
    }

    /// <summary>Tries some purchases side by side, so that <see cref="Of"/> answers for them at once.</summary>
    public void Prepare(IEnumerable<Purchase> purchases)
    {
        Purchase[] untried = [.. purchases.Distinct().Where(purchase => !known.ContainsKey(purchase))];
        SideBySide(untried, (purchase, threads) => known[purchase] = Run(purchase, threads));
    }

    /// <summary>Does some jobs that ask for replays side by side, or in their order if there is one thread.</summary>
    public void Together(params Action[] jobs) => SideBySide(jobs, (job, _) => job());

    /// <summary>The first purchase that rejects at most so much. Replays end as soon as they reject more.</summary>
    public Purchase? FirstRejectingAtMost(long most, IEnumerable<Purchase> purchases)
    {
        // A fixed number, so that the count of replays does not depend on the threads.
        const int AtOnce = 16;
        foreach (var some in purchases.Chunk(AtOnce))
        {
            var passed = new ConcurrentBag<Purchase>();
            SideBySide(some, (purchase, threads) =>
            {
                if (RejectsAtMost(most, purchase, threads))
                    passed.Add(purchase);
            });
            if (Array.Find(some, passed.Contains) is { } first)
                return first;
        }

        return null;
    }

    private static int? MostWidthOf(SubmitDemand submit, Network network)
    {
        if (!network.HasModes || submit.Gbps is not { } gbps)
            return submit.Lightpaths;

        var slots = network.Modes.Max(mode => Mode.UnitsFor(gbps, mode.Gbps) * mode.Slots);
        return (int)Math.Min(slots, Limits.Wavelengths);
    }

    private static int[] PeaksOf(PlanProjection plan, Network network) =>
        Array.ConvertAll(plan.Loads(network), load => load.Busiest);

    private void SideBySide<T>(T[] items, Action<T, int> run)
    {
        var threadsEach = Math.Max(1, options.Threads / Math.Max(1, items.Length));
        var oneByOne = Partitioner.Create(items, EnumerablePartitionerOptions.NoBuffering);
        var limits = new ParallelOptions { MaxDegreeOfParallelism = options.Threads, CancellationToken = stop };
        if (items.Length > 0)
            Parallel.ForEach(oneByOne, limits, item => run(item, threadsEach));
    }

    private bool RejectsAtMost(long most, Purchase purchase, int threads)
    {
        if (Known(purchase) is { } replay)
            return replay.Rejected <= most;

        var rejected = 0L;
        foreach (var decision in Decisions(offers.NetworkAfter(purchase), threads))
        {
            rejected += decision.Events.Sum(@event => misses.Of(@event)?.Size ?? 0L);
            if (rejected > most)
                return false;
        }

        return true;
    }

    private ReplayResult Run(Purchase purchase, int threads)
    {
        var network = offers.NetworkAfter(purchase);
        var missed = new List<Miss>();

        // Only this replay's peaks are shown, and following every booking takes time.
        var plan = purchase == offers.Widest(offers.Nothing) ? new PlanProjection() : null;
        EngineState? state = null;
        foreach (var decision in Decisions(network, threads))
        {
            state = decision.State;
            foreach (var @event in decision.Events)
            {
                plan?.Take(@event);
                if (misses.Of(@event) is { } miss)
                    missed.Add(misses.Explained(miss, state));
            }
        }

        return new ReplayResult(network, missed, state is null ? 0 : Tally.Of(state).LightpathHoursLost)
        {
            Peaks = plan is null ? null : PeaksOf(plan, network),
        };
    }

    private IEnumerable<Decision> Decisions(Network network, int threads)
    {
        Interlocked.Increment(ref Counter.Value);
        var engine = new BookingEngine(network, options with { Threads = threads }, new EngineSettings { Stop = stop });
        var commands = traffic.Commands.Select(fed => fed.Command);
        foreach (var decision in Replay.Run(engine, engine.Start(traffic.Start), commands, traffic.IsInOrder))
        {
            stop.ThrowIfCancellationRequested();
            yield return decision;
        }
    }
}
