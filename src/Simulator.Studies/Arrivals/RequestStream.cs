namespace Simulator.Studies;

/// <summary>One request, between nodes given by their places in the network.</summary>
/// <param name="At">When it is made.</param>
/// <param name="Gbps">It is 0 in a request for one lightpath.</param>
internal readonly record struct Arrival(
    int Source, int Destination, Instant At, Instant SetUp, Instant TearDown, int Gbps = 0);

/// <summary>
/// The requests of one replication.
/// Every load and lead time takes the same random numbers, so their differences are not noise.
/// </summary>
internal struct RequestStream(Traffic traffic, int nodeCount, long seed, int replication)
{
    // All times are in milliseconds.
    private readonly double meanHolding = traffic.Holding.TotalMilliseconds;
    private readonly double meanGap = traffic.Holding.TotalMilliseconds / traffic.Erlangs;
    private readonly long lead = (long)traffic.Lead.TotalMilliseconds;
    private double elapsed;

    private Dice dice = Dice.From(seed, replication, Draws.Arrivals);

    public Arrival Next()
    {
        elapsed += dice.Exponential(meanGap);
        var (source, destination) = NodePairs.Uniform(nodeCount, ref dice);
        var booksAhead = dice.NextDouble() < traffic.Ahead;
        var holding = Math.Max(1, (long)(NextHolding() + 0.5));
        var gbps = traffic.Gbps is var (least, most) ? least + dice.Next(most - least + 1) : 0;

        var at = DemandRecipe.UsualStart.Milliseconds + (long)elapsed;
        var setUp = booksAhead ? at + lead : at;
        return new Arrival(source, destination, new Instant(at), new Instant(setUp), new Instant(setUp + holding), gbps);
    }

    private double NextHolding()
    {
        var holding = dice.Exponential(meanHolding);
        while (holding >= traffic.HoldingCap * meanHolding)
            holding = dice.Exponential(meanHolding);
        return holding;
    }
}
