using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Costs;

/// <summary>
/// What it would cost to give a demand each of its options, judged link by link. A channel above a link's peak costs one. One below it
/// is free today, but a later demand may miss it, so it has a smaller price that grows as the link fills.
/// </summary>
internal sealed class Pricing(Occupancy occupancy, Demand demand)
{
    /// <summary>What a lightpath pays for a link with all the room in the world.</summary>
    private const double PerHop = 0.3;

    /// <summary>What it pays on top of that for a link's last channel.</summary>
    private const double Scarcity = 0.5;

    private readonly int congestion = occupancy.Options.Objective == Objective.Congestion ? (int)occupancy.Value : 0;
    private readonly Dictionary<Route, double> workingPrices = new(ReferenceEqualityComparer.Instance);

    /// <summary>The price of an option's working route, and the least that its backup could add.</summary>
    public double AtLeast(RouteOption option) =>
        Working(option) + (occupancy.Bands is null ? demand.Lightpaths * PerHop * (option.Backup?.Fibres(demand.Duplex).Length ?? 0) : 0);

    public double Of(RouteOption option) =>
        Working(option) + (option.Backup is null ? 0 : Of(Claim.Backup(occupancy.Network, demand, option.Working, option.Backup)));

    private double Working(RouteOption option) =>
        workingPrices.TryGetValue(option.Working, out var price)
            ? price
            : workingPrices[option.Working] = Of(new Claim(demand, option.Working));

    private double Of(Claim claim)
    {
        if (occupancy.Bands is { } bands)
            return new RideFinder(bands).Cheapest(claim)?.Price ?? double.PositiveInfinity;
        var price = 0.0;
        foreach (var link in claim.Fibres)
        {
            var book = occupancy[link];
            var (load, limit) = occupancy.Options.Objective switch
            {
                Objective.Congestion => (book.LoadIn(claim.Window, claim.CalledOnBy), congestion),
                Objective.Blocked when occupancy.Network.Capacity(link) is var capacity and < int.MaxValue =>
                    (book.LoadIn(claim.Window, claim.CalledOnBy), capacity),
                _ when claim.IsBackup => (book.SpareIn(claim.Window, claim.CalledOnBy), book.SpareChannels),
                _ => (book.Load.PeakIn(claim.Window), book.WorkingChannels),
            };
            var after = load + demand.Lightpaths;
            var fill = Math.Min(1, (double)after / Math.Max(1, limit));
            price += Math.Max(0, after - limit) + demand.Lightpaths * (PerHop + Scarcity * fill * fill * fill * fill);
        }
        return price;
    }
}
