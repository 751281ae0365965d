using Simulator.Planning.Core;

namespace Simulator.Planning.Problems.Wavelengths;

/// <summary>Where a <see cref="ConflictSearch"/> gets the routes that it tries.</summary>
internal interface IRouteSource
{
    /// <summary>
    /// Adds the options to try for a tenant that is out, when wavelengths from <paramref name="width"/> on cannot be had.
    /// </summary>
    void Propose(Tenant tenant, int width, List<RouteOption> options, ref Dice dice);

    /// <summary>What one lightpath pays for these routes even where they are free, in the unit of <see cref="Tenant.Weight"/>.</summary>
    long Fare(Tenant tenant, RouteOption option);
}

/// <summary>
/// Routes from a list for each demand. Each hop has a small fare, and so has leaving the routes that the demand was given.
/// </summary>
internal sealed class ListedRoutes(Func<Demand, ImmutableArray<RouteOption>> optionsOf, IReadOnlyList<RouteOption> given) : IRouteSource
{
    private const int PerHop = ConflictSearch.FirstWeight / 4;

    public void Propose(Tenant tenant, int width, List<RouteOption> options, ref Dice dice)
    {
        options.Add(given[tenant.Index]);
        foreach (var option in optionsOf(tenant.Demand))
        {
            if (option != given[tenant.Index])
                options.Add(option);
        }
    }

    public long Fare(Tenant tenant, RouteOption option) =>
        PerHop * (option.Working.Hops + (option.Backup?.Hops ?? 0) + (option == given[tenant.Index] ? 0 : 1));
}
