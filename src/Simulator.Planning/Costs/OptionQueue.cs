namespace Simulator.Planning.Costs;

/// <summary>Orders one demand's options by what they would add to the cost.</summary>
internal sealed class OptionQueue(Network network, IClaimPrices prices, Demand demand)
{
    /// <summary>Many options share a working route.</summary>
    private readonly Dictionary<Route, double> workingPrices = new(ReferenceEqualityComparer.Instance);

    /// <summary>Equal ones stay in their own order. A backup is priced only once its option could be next.</summary>
    public IEnumerable<RouteOption> CheapestFirst(ImmutableArray<RouteOption> options)
    {
        var queue = new PriorityQueue<bool, (double Price, int Place)>(options.Length);
        for (var place = 0; place < options.Length; place++)
        {
            var isExact = options[place].Backup is null;
            queue.Enqueue(isExact, (AtLeast(options[place]), place));
        }

        while (queue.TryDequeue(out var isExact, out var next))
        {
            var option = options[next.Place];
            if (isExact)
                yield return option;
            else
                queue.Enqueue(true, (PriceWithBackup(option), next.Place));
        }
    }

    /// <summary>
    /// The bound on a backup needs only its route and width, so the failures that call on it are not sought.
    /// </summary>
    private double AtLeast(RouteOption option) => option.Backup is null
        ? WorkingPrice(option)
        : WorkingPrice(option) + prices.AtLeast(Claim.Working(demand, option.Backup, option.BackupSegments));

    private double PriceWithBackup(RouteOption option) =>
        WorkingPrice(option) + prices.PriceOf(option.BackupClaim(network, demand));

    private double WorkingPrice(RouteOption option)
    {
        if (!workingPrices.TryGetValue(option.Working, out var price))
        {
            price = prices.PriceOf(option.WorkingClaim(demand));
            workingPrices[option.Working] = price;
        }
        return price;
    }
}
