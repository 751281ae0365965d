namespace Simulator.Planning;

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
    private (Route? Route, double Price, int[]? CalledOnBy) working;

    /// <summary>Options that share a working route are cheaper to price one after another.</summary>
    public double Of(RouteOption option)
    {
        if (working.Route != option.Working)
        {
            var calledOnBy = Hold.SharedAgainst(occupancy.Network, demand, option.Working);
            working = (option.Working, Of(new Claim(demand, option.Working), isBackup: false), calledOnBy);
        }
        return working.Price + (option.Backup is null ? 0 : Of(new Claim(demand, option.Backup, working.CalledOnBy), isBackup: true));
    }

    private double Of(Claim claim, bool isBackup)
    {
        var price = 0.0;
        foreach (var link in claim.Fibres)
        {
            var book = occupancy[link];
            var (load, limit) = occupancy.Options.Objective switch
            {
                Objective.Congestion => (book.LoadIn(claim.Window, claim.CalledOnBy), congestion),
                Objective.Blocked when occupancy.Network.Capacity(link) is var capacity and < int.MaxValue => (book.LoadIn(claim.Window, claim.CalledOnBy), capacity),
                _ when isBackup => (book.SpareIn(claim.Window, claim.CalledOnBy), book.SpareChannels),
                _ => (book.Load.PeakIn(claim.Window), book.WorkingChannels),
            };
            var after = load + demand.Lightpaths;
            var fill = Math.Min(1, (double)after / Math.Max(1, limit));
            price += Math.Max(0, after - limit) + demand.Lightpaths * (PerHop + Scarcity * fill * fill * fill * fill);
        }
        return price;
    }
}
