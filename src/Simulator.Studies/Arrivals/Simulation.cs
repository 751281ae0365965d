namespace Simulator.Studies;

/// <summary>Offers random arrivals to a network, and counts those that it blocks.</summary>
internal sealed class Simulation
{
    /// <summary>Each replication is counted in this many runs of consecutive requests, from which a lone one gets its interval.</summary>
    public const int Batches = 10;

    private const int UsualFastRequests = 1_000_000, UsualEngineRequests = 10_000;

    /// <summary>Half of what is left of the calendar, since the arrivals' pace is random.</summary>
    private static readonly double MostHours = (Instant.MaxValue - DemandRecipe.UsualStart).TotalHours / 2;

    private readonly Network network;
    private readonly PlanningOptions options;
    private readonly FibreRoutes? routes;
    private long offered;

    /// <exception cref="PlanningException">The options do not go together, or there is nothing to measure.</exception>
    public Simulation(Network network, PlanningOptions options, Traffic traffic)
    {
        // The replications take the threads.
        this.options = Planner.ResolveLive(network, options).Options with { Threads = 1 };
        (this.network, Traffic) = (this.options.Apply(network), traffic);
        if (network.Nodes.Length < 2)
            throw new PlanningException($"A request joins two nodes, and the network has {network.Nodes.Length}.");
        if (this.network.Wavelengths is null && network.Spans.All(span => span.Wavelengths is null))
            throw new PlanningException("The network has no limit on wavelengths, so it would block nothing. Give --wavelengths.");
        if (traffic.Duplex && this.options.Grooms(this.network))
            throw new PlanningException("--duplex does not go with band groups, which carry light one way.");

        routes = FastFirstFit.Suits(this.network, this.options, traffic)
            ? new FibreRoutes(this.network, this.options, traffic.Duplex)
            : null;
        Requests = traffic.Requests ?? (IsFast ? UsualFastRequests : UsualEngineRequests);
        if (Length * traffic.Holding.TotalHours / traffic.Erlangs > (IsFast ? long.MaxValue / 1e7 : MostHours))
        {
            throw new PlanningException(
                "At this load the requests would outlast the calendar. Ask for fewer --requests, or a shorter --holding.");
        }
    }

    public Traffic Traffic { get; }

    public bool IsFast => routes is not null;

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
        Parallel.For(0, replications, new ParallelOptions { MaxDegreeOfParallelism = threads, CancellationToken = stop },
            replication => blocked[replication] = Replicate(replication, stop));
        var samples = replications > 1
            ? blocked.Select(batches => (double)batches.Sum() / Requests)
            : blocked[0].Select((count, batch) => (double)count / BatchLength(batch));
        return Estimate.OfShare([.. samples], blocked.Sum(batches => (long)batches.Sum()), (long)replications * Requests);
    }

    /// <summary>The requests blocked in each batch of one replication.</summary>
    public int[] Replicate(int replication, CancellationToken stop)
    {
        var stream = new RequestStream(Traffic, network.Nodes.Length, options.Seed, replication);
        IAdmitter admitter =
            routes is null ? new EngineAdmitter(network, options, Traffic.Duplex) : new FastFirstFit(network, options, routes);
        Offer(admitter, ref stream, Traffic.Uncounted, stop);
        var blocked = new int[Batches];
        for (var batch = 0; batch < Batches; batch++)
            blocked[batch] = (int)Offer(admitter, ref stream, BatchLength(batch), stop);
        return blocked;
    }

    private long BatchLength(int batch) => (batch + 1L) * Requests / Batches - (long)batch * Requests / Batches;

    private long Offer(IAdmitter admitter, ref RequestStream stream, long count, CancellationToken stop)
    {
        var blocked = 0L;
        while (count > 0)
        {
            stop.ThrowIfCancellationRequested();
            var stride = Math.Min(count, IsFast ? 1 << 14 : 1 << 4);
            for (var request = 0; request < stride; request++)
                blocked += admitter.Admit(stream.Next()) ? 0 : 1;
            Interlocked.Add(ref offered, stride);
            count -= stride;
        }
        return blocked;
    }
}
