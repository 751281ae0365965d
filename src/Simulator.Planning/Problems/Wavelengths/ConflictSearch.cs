using Simulator.Planning.Core;
using Simulator.Planning.Problems.Routing;

namespace Simulator.Planning.Problems.Wavelengths;

/// <summary>
/// Moves routes and wavelengths together. A tenant that lacks a wavelength takes the routes and wavelengths whose holders weigh least.
/// They lose just those wavelengths, and queue up to do the same. A tenant gains weight each time that it has to push in, so
/// the hard ones settle and the easy ones move round them.
/// </summary>
internal sealed class ConflictSearch(WavelengthTable spectrum, IRouteSource routes, Dice dice)
{
    public const int FirstWeight = 64;

    /// <summary>The gain in weight that suits a long search. Fares then shape the routes for long before weights do.</summary>
    public const int GentleGain = 8;

    private const int StepsPerTenantAndFade = 4;
    private const int Noise = 4;
    private const int HeaviestWeight = 1 << 16;

    /// <summary>What a step costs besides its scans, in the unit of <see cref="WavelengthTable.Work"/>.</summary>
    private const int StepWork = 100;

    private readonly Auction auction = new(spectrum);
    private readonly Queue<Tenant> waiting = [];
    private readonly List<RouteOption> options = [];
    private long steps;
    private int[] tried = [], best = [];

    /// <summary>Is told of a tenant just before what it holds is changed.</summary>
    public Action<Tenant>? Changing { get; set; }

    /// <summary>The lightpaths of the tenants that wait, and of those that nothing could make room for.</summary>
    public long Missing { get; private set; }

    public bool HasWaiting => waiting.Count > 0;

    /// <summary>Wavelengths from this one on are not taken.</summary>
    public int Width { get; private set; }

    /// <summary>Starts afresh with these tenants, which are not served.</summary>
    public void Begin(IEnumerable<Tenant> unserved, int width)
    {
        waiting.Clear();
        (Missing, Width) = (0, width);
        foreach (var tenant in unserved)
            Queue(tenant);
    }

    /// <summary>Finds a place for the tenant that has waited longest.</summary>
    /// <param name="gain">The weight that it gains if it has to push in.</param>
    public void Step(int gain)
    {
        spectrum.Work += StepWork;
        if (++steps % ((long)spectrum.Tenants.Length * StepsPerTenantAndFade) == 0)
            Fade();
        var tenant = waiting.Dequeue();
        Changing?.Invoke(tenant);
        var own = tenant.Option;
        spectrum.Leave(tenant);
        if (Cheapest(tenant, own) is not var (option, pushes))
            return;

        var (demand, count) = (tenant.Demand, tenant.Demand.Lightpaths);
        if (pushes)
            spectrum.Reweigh(tenant, Math.Min(HeaviestWeight, tenant.Weight + gain));
        Seize(tenant.Working, Claim.Working(demand, option.Working), best.AsSpan(0, count), pushes);
        if (option.Backup is not null)
            Seize(tenant.Backup!, BackupClaim(demand, option), best.AsSpan(count, count), pushes);
        Missing -= count;
    }

    /// <summary>
    /// The cheapest option, and whether it displaces anyone. Its wavelengths, working and then backup, are left in <see cref="best"/>.
    /// </summary>
    private (RouteOption Option, bool Pushes)? Cheapest(Tenant tenant, RouteOption? own)
    {
        var (demand, count) = (tenant.Demand, tenant.Demand.Lightpaths);
        if (best.Length < 2 * count)
            (tried, best) = (new int[2 * count], new int[2 * count]);
        options.Clear();
        routes.Propose(tenant, Width, options, ref dice);
        if (own is not null && !options.Contains(own))
            options.Add(own);

        var (cheapest, lowest, turn) = (default((RouteOption, bool)?), Auction.Never, dice.Next(int.MaxValue));
        foreach (var option in options)
        {
            var fare = count * routes.Fare(tenant, option) + dice.Next(Noise);
            var price = fare < lowest
                ? auction.Bid(tenant, Claim.Working(demand, option.Working), Width, turn, tried.AsSpan(0, count))
                : Auction.Never;
            if (option.Backup is not null && fare + price < lowest)
                price += auction.Bid(tenant, BackupClaim(demand, option), Width, turn, tried.AsSpan(count, count));
            if (fare + price < lowest)
                (cheapest, lowest, best, tried) = ((option, price > 0), fare + price, tried, best);
        }
        return cheapest;
    }

    private Claim BackupClaim(Demand demand, RouteOption option) => Claim.Backup(spectrum.Network, demand, option.Working, option.Backup!);

    private void Seize(Lease lease, Claim claim, ReadOnlySpan<int> wavelengths, bool pushes)
    {
        foreach (var other in pushes ? spectrum.InTheWay(lease.Tenant, claim) : [])
        {
            for (var place = other.Wavelengths.Count - 1; place >= 0; place--)
            {
                var (first, end) = other.Denies(other.Wavelengths[place]);
                if (wavelengths.ContainsAnyInRange(first, end - 1))
                    Displace(other, place);
            }
        }
        spectrum.Enter(lease, claim, wavelengths);
    }

    private void Displace(Lease lease, int place)
    {
        Changing?.Invoke(lease.Tenant);
        if (lease.Tenant.IsServed)
            Queue(lease.Tenant);
        spectrum.Drop(lease, place);
    }

    /// <summary>If weights only grew, fares would come to count for nothing, and detours would use up the channels.</summary>
    private void Fade()
    {
        foreach (var tenant in spectrum.Tenants)
            spectrum.Reweigh(tenant, FirstWeight + (tenant.Weight - FirstWeight) * 7 / 8);
    }

    private void Queue(Tenant tenant)
    {
        waiting.Enqueue(tenant);
        Missing += tenant.Demand.Lightpaths;
    }
}
