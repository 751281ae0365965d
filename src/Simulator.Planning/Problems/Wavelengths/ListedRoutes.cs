namespace Simulator.Planning.Problems.Wavelengths;

/// <summary>
/// Routes from a list. Each hop has a small price, and so has leaving the routes that a demand was given.
/// </summary>
/// <param name="given">An option for each of the problem's demands, in their order.</param>
/// <param name="alternativesOf">The options that a demand may take instead.</param>
internal sealed class ListedRoutes(
    IReadOnlyList<RouteOption> given,
    Func<Demand, ImmutableArray<RouteOption>> alternativesOf) : IRouteSource
{
    private const int HopPrice = Assignment.FirstWeight / 4;
    private const int LeavingPrice = HopPrice;

    public void Propose(Assignment assignment, int ceiling, List<RouteOption> options, ref Dice dice)
    {
        var own = given[assignment.Index];
        options.Add(own);
        foreach (var option in alternativesOf(assignment.Demand))
        {
            if (option != own)
                options.Add(option);
        }
    }

    public long PriceOf(Assignment assignment, RouteOption option) =>
        HopPrice * option.Hops + (option == given[assignment.Index] ? 0 : LeavingPrice);
}
