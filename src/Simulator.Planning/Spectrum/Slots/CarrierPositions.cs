namespace Simulator.Planning.Spectrum;

/// <summary>
/// What it would cost to put a carrier at each first slot of a segment, given what it costs to displace each run of
/// slots that is held there. One object serves one segment after another.
/// </summary>
internal sealed class CarrierPositions
{
    /// <summary>
    /// The price of what cannot be had. No sum of other prices reaches it, and thousands of it fit in a long.
    /// </summary>
    public const long Closed = 1L << 44;

    /// <summary>For each position, the change in price from the one before.</summary>
    private long[] changes = [];

    private int positions;
    private int width;

    /// <summary>Starts afresh, with every position free.</summary>
    /// <param name="slots">How many there are to choose from, counted from slot 0.</param>
    /// <param name="carrierWidth">The slots of one carrier.</param>
    public void Reset(int slots, int carrierWidth)
    {
        width = carrierWidth;
        positions = Math.Max(0, slots - width + 1);
        if (changes.Length <= positions)
            changes = new long[positions + 1];

        Array.Clear(changes, 0, positions + 1);
    }

    /// <summary>
    /// Adds a price to every position from which a carrier would overlap the slots from one up to another.
    /// </summary>
    public void Charge(int first, int end, long price)
    {
        changes[Math.Clamp(first - width + 1, 0, positions)] += price;
        changes[Math.Min(end, positions)] -= price;
    }

    public void Close(int first, int end) => Charge(first, end, Closed);

    public void CloseReserved(Network network, Route route)
    {
        foreach (var link in route.Links)
        {
            foreach (var (first, end) in new Runs(network.SpanOf(link).Reserved))
                Close(first, end);
        }
    }

    /// <summary>
    /// Takes the cheapest position, and gives it with its price: <see cref="Closed"/> or more if there is none. It lies
    /// at the low end of a run of equal prices, and so against something.
    /// </summary>
    /// <param name="rotation">Decides ties between positions that are held. Among free ones the lowest wins.</param>
    public (int First, long Price) TakeCheapest(int rotation)
    {
        var turn = rotation % Math.Max(1, positions);
        var best = 0;
        var lowest = Closed;
        var price = 0L;
        for (var first = 0; first < positions && lowest > 0; first++)
        {
            price += changes[first];
            var winsTie = price == lowest && changes[first] != 0 && best < turn && first >= turn;
            if (price < lowest || winsTie)
            {
                best = first;
                lowest = price;
            }
        }

        Close(best, best + width);
        return (best, lowest);
    }

    /// <summary>
    /// Takes the lowest position that is not closed. Unlike the cheapest, such positions leave room for as many more
    /// carriers as can be.
    /// </summary>
    public (int First, long Price) TakeLowest()
    {
        var price = 0L;
        for (var first = 0; first < positions; first++)
        {
            price += changes[first];
            if (price < Closed)
            {
                Close(first, first + width);
                return (first, price);
            }
        }

        return (0, Closed);
    }
}
