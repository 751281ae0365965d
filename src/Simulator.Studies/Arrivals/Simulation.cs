using Simulator.Planning.Live;

namespace Simulator.Studies;

/// <summary>Offers random arrivals to a network, and counts those that it blocks.</summary>
internal sealed class Simulation
{
    /// <summary>A replication is counted in this many batches, from which a lone one gets its interval.</summary>
    public const int Batches = 10;

    private const int UsualFastRequests = 1_000_000;
    private const int UsualEngineRequests = 10_000;

    // How many requests pass between two looks at the stop, and two reports of progress.
    private const int FastStride = 1 << 14;
    private const int EngineStride = 1 << 4;

    /// <summary>The fast path only counts milliseconds. This many hours fill about a third of a long.</summary>
    private const double MostFastHours = long.MaxValue / 1e7;

    /// <summary>Half of what is left of the calendar, since the arrivals' pace is random.</summary>
    private static readonly double MostEngineHours = (Instant.MaxValue - DemandRecipe.UsualStart).TotalHours / 2;

    private readonly Network network;
    private readonly PlanningOptions options;

    /// <summary>Null where the engine must decide.</summary>
    private readonly Func<IAdmitter>? newFastAdmitter;

    private long offered;

    /// <exception cref="PlanningException">The options do not go together, or there is nothing to measure.</exception>
    public Simulation(Network network, PlanningOptions options, Traffic traffic)
    {
        // The replications take the threads.
        this.options = Planner.ResolveLive(network, options).Options with { Threads = 1 };
        this.network = this.options.Apply(network);
        Traffic = traffic;
        CheckNetwork();

        newFastAdmitter = FastAdmitters(this.network, this.options, traffic);
        var usualRequests = IsFast && options.Algorithm == "first-fit" ? UsualFastRequests : UsualEngineRequests;
        Requests = traffic.Requests ?? usualRequests;
        CheckDuration();
    }

    public Traffic Traffic { get; }

    public bool IsFast => newFastAdmitter is not null;

    /// <summary>Those counted in each replication.</summary>
    public int Requests { get; }

    /// <summary>The requests in each replication, with the warm-up.</summary>
    public long Length => Traffic.Uncounted + Requests;

    /// <summary>The requests made so far, by all threads.</summary>
    public long Offered => Interlocked.Read(ref offered);

    /// <summary>The share blocked. It depends on the seed, and not on the threads.</summary>
    public Estimate Run(int replications, int threads, CancellationToken stop)
    {
        var blocked = new int[replications][];
        var limits = new ParallelOptions { MaxDegreeOfParallelism = threads, CancellationToken = stop };
        Parallel.For(0, replications, limits, replication => blocked[replication] = Replicate(replication, stop));

        var samples = replications > 1
            ? blocked.Select(batches => (double)batches.Sum() / Requests)
            : blocked[0].Select((count, batch) => (double)count / BatchLength(batch));
        var allBlocked = blocked.Sum(batches => (long)batches.Sum());
        return Estimate.OfShare([.. samples], hits: allBlocked, trials: (long)replications * Requests);
    }

    /// <summary>The requests blocked in each batch of one replication.</summary>
    public int[] Replicate(int replication, CancellationToken stop)
    {
        var requests = new RequestStream(Traffic, network.Nodes.Length, options.Seed, replication);
        var admitter = newFastAdmitter?.Invoke() ?? new EngineAdmitter(network, options, Traffic.Duplex);
        Offer(admitter, ref requests, Traffic.Uncounted, stop);

        var blocked = new int[Batches];
        for (var batch = 0; batch < Batches; batch++)
            blocked[batch] = (int)Offer(admitter, ref requests, BatchLength(batch), stop);
        return blocked;
    }

    private static Func<IAdmitter>? FastAdmitters(Network network, PlanningOptions options, Traffic traffic)
    {
        if (traffic.IsInOrder && PresentSlots.Suits(network, options, hasNotice: traffic.Lead > TimeSpan.Zero))
            return FastCarriers.For(network, options, traffic.Duplex);

        if (!FastFirstFit.Suits(network, options, traffic))
            return null;

        var routes = new FibreRoutes(network, options, traffic.Duplex);
        return () => new FastFirstFit(network, options, routes);
    }

    private void CheckNetwork()
    {
        if (Traffic.Gbps is var (_, most))
            Rates.Check(network, most, otherwise: "In this one, each request is for one lightpath.");

        if (network.Nodes.Length < 2)
            throw new PlanningException($"A request joins two nodes, and the network has {network.Nodes.Length}.");
        if (network.Wavelengths is null && network.Spans.All(span => span.Wavelengths is null))
        {
            throw new PlanningException(
                "The network has no limit on wavelengths, so it would block nothing. Give --wavelengths.");
        }
        if (Traffic.Duplex && options.Grooms(network))
            throw new PlanningException("--duplex does not go with band groups, which carry light one way.");
    }

    private void CheckDuration()
    {
        var hours = Length * Traffic.Holding.TotalHours / Traffic.Erlangs;
        if (hours > (IsFast ? MostFastHours : MostEngineHours))
        {
            throw new PlanningException(
                "At this load the requests would outlast the calendar. "
                + "Ask for fewer --requests, or a shorter --holding.");
        }
    }

    private long BatchLength(int batch) => BatchStart(batch + 1) - BatchStart(batch);

    private long BatchStart(int batch) => (long)batch * Requests / Batches;

    /// <summary>Returns how many were blocked.</summary>
    private long Offer(IAdmitter admitter, ref RequestStream requests, long count, CancellationToken stop)
    {
        var blocked = 0L;
        while (count > 0)
        {
            stop.ThrowIfCancellationRequested();
            var stride = Math.Min(count, IsFast ? FastStride : EngineStride);
            for (var index = 0; index < stride; index++)
            {
                if (!admitter.Admit(requests.Next()))
                    blocked++;
            }
            Interlocked.Add(ref offered, stride);
            count -= stride;
        }
        return blocked;
    }
}
