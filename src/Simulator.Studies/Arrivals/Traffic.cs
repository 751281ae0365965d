namespace Simulator.Studies;

/// <summary>One request for a lightpath, between nodes given by their places in the network.</summary>
/// <param name="At">When it is made.</param>
internal readonly record struct Request(int Source, int Destination, Instant At, Instant SetUp, Instant TearDown);

/// <summary>Poisson arrivals with exponential holding times, each for one lightpath between a uniformly drawn pair.</summary>
/// <param name="Erlangs">The load offered to the whole network.</param>
internal sealed record Traffic(double Erlangs)
{
    /// <summary>After this many mean holding times, all but e^-10 of the load has built up.</summary>
    private const int HoldingTimesToSettle = 10;

    /// <summary>The requests counted in a replication, after the warm-up. Null leaves it to <see cref="Simulation"/>.</summary>
    public int? Requests { get; init; }

    /// <summary>The requests that are not counted. Null is as many as the network needs to fill.</summary>
    public int? WarmUp { get; init; }

    public bool Duplex { get; init; }

    /// <summary>The mean. It matters only beside <see cref="Lead"/>, the freeze and the engine's quarter hours.</summary>
    public TimeSpan Holding { get; init; } = TimeSpan.FromHours(1);

    /// <summary>How long before its set-up a request is made, if it books ahead.</summary>
    public TimeSpan Lead { get; init; }

    /// <summary>The share of the requests that book ahead. The others start at once.</summary>
    public double Ahead { get; init; } = 1;

    /// <summary>Whether every request has the same notice, so that they arrive in the order of their set-ups.</summary>
    internal bool IsInOrder => Lead == TimeSpan.Zero || Ahead == 1;

    internal long Uncounted => WarmUp ?? (long)Math.Ceiling(Erlangs * (HoldingTimesToSettle + Lead / Holding));
}

/// <summary>
/// The requests of one replication. Every load and lead time takes the same random numbers, so their differences are not noise.
/// </summary>
internal struct RequestStream(Traffic traffic, int nodes, long seed, int replication)
{
    private readonly double holding = traffic.Holding.TotalMilliseconds;
    private readonly long lead = (long)traffic.Lead.TotalMilliseconds;
    private Dice dice = Dice.From(seed, replication, 5);
    private double elapsed;

    public Request Next()
    {
        elapsed += dice.Exponential(holding / traffic.Erlangs);
        var (source, destination) = NodePairs.Uniform(nodes, ref dice);
        var at = DemandRecipe.UsualStart.Milliseconds + (long)elapsed;
        var setUp = at + (dice.NextDouble() < traffic.Ahead ? lead : 0);
        return new Request(source, destination, new(at), new(setUp), new(setUp + Math.Max(1, (long)(dice.Exponential(holding) + 0.5))));
    }
}
