using Simulator.Planning.Core;
using Simulator.Planning.Search;

namespace Simulator.Planning.Problems.Wavelengths;

/// <summary>
/// Turns routes into a plan that can be built. Where capacity is short it recolours, then reroutes, and only then rejects.
/// </summary>
internal static class Colouring
{
    /// <summary>DSATUR takes quadratic time. Larger sets are coloured in the order of their set-ups, which suits windows of time.</summary>
    private const int MostForSaturation = 3_000;

    private const long RepairWork = 20_000_000;
    private const long RepairWorkPerDemand = 10_000;

    /// <summary>
    /// A circuit or a rejection for each demand, around the fixed circuits. Under full conversion no wavelengths are named.
    /// In the daemon, where nothing may be rejected, the incumbent is the answer if the routes cannot all be placed.
    /// </summary>
    /// <param name="routing">An option for each of the problem's demands, in their order.</param>
    /// <param name="control">Cuts the repair short. Every demand that has room is served even then.</param>
    public static Solution Of(Problem problem, IReadOnlyList<RouteOption> routing, SearchControl? control = null)
    {
        control ??= new SearchControl();
        var work = (long)(problem.Options.Effort * ((problem.Incumbent is null ? RepairWork : 0) + RepairWorkPerDemand * routing.Count));
        var solution = problem.Options.Conversion == Conversion.Full
            ? LoadRepair.Of(problem, routing, work, control)
            : Repaired(problem, routing, work, control).Solution;
        return problem.Incumbent is { } incumbent && solution.Rejections.Count > 0 ? new Solution(incumbent, []) : solution;
    }

    /// <summary>The same for the circuits of a solution that knows only loads. Its rejections stand.</summary>
    public static Solution Of(Problem problem, Solution routed, SearchControl control)
    {
        var carried = problem.With([.. routed.Circuits.Select(circuit => circuit.Demand)]);
        var coloured = Of(carried, [.. routed.Circuits.Select(RouteOption.Of)], control);
        return coloured with { Rejections = [.. routed.Rejections, .. coloured.Rejections] };
    }

    /// <summary>
    /// Each demand that has routes, on those and the lowest wavelengths that are free when its turn comes, or else left out.
    /// </summary>
    public static WavelengthTable Greedy(Problem problem, IReadOnlyList<RouteOption?> routing)
    {
        var spectrum = new WavelengthTable(problem);
        Tenant[] routed = [.. spectrum.Tenants.Where(tenant => routing[tenant.Index] is not null)];
        if (routed.Length <= MostForSaturation)
            Saturation.Colour(spectrum, routed, tenant => routing[tenant.Index]!);
        else
            FitEach(spectrum, routed.OrderBy(tenant => tenant.Demand.Window.Start), tenant => [routing[tenant.Index]!]);
        return spectrum;
    }

    /// <summary>Gives each of some tenants that are out its first option with room.</summary>
    public static void FitEach(WavelengthTable spectrum, IEnumerable<Tenant> tenants, Func<Tenant, IEnumerable<RouteOption>> optionsOf)
    {
        foreach (var tenant in tenants)
        {
            if (optionsOf(tenant).Select(option => spectrum.Fit(tenant, option)).OfType<Circuit>().FirstOrDefault() is { } circuit)
                spectrum.Enter(tenant, circuit);
        }
    }

    /// <summary>The routes that a solution gives each of a problem's demands, and null for those that it rejects.</summary>
    public static RouteOption?[] RoutingOf(Problem problem, Solution solution)
    {
        var options = solution.Circuits.ToDictionary(circuit => circuit.Demand.Id, RouteOption.Of);
        return [.. problem.Demands.Select(demand => options.GetValueOrDefault(demand.Id))];
    }

    private static WavelengthTable Repaired(Problem problem, IReadOnlyList<RouteOption> routing, long work, SearchControl control)
    {
        var spectrum = Greedy(problem, routing);
        if (spectrum.Tenants.All(tenant => tenant.IsServed))
            return spectrum;

        // What to reroute and what to leave out is easier to see from loads alone, and nearly all that is kept then finds wavelengths.
        var kept = RoutingOf(problem, LoadRepair.Of(problem.WithConversion(), routing, work, control.Phase(0.4)));
        spectrum = kept.SequenceEqual(routing) ? spectrum : Greedy(problem, kept);
        RouteOption[] given = [.. kept.Zip(routing, (option, first) => option ?? first)];
        new Rescue(spectrum, new ListedRoutes(_ => [], given), Dice.From(problem.Seed, 1)).All(IsKept, work / 8, control.Phase(0.3));

        var rerouting = new Rescue(spectrum, new ListedRoutes(problem.OptionsOf, given), Dice.From(problem.Seed, 2));
        rerouting.All(IsKept, work / 2, control.Phase(0.7));
        rerouting.Each(work / 2, control);

        SendBack(spectrum, routing);
        FitEach(spectrum, rerouting.Unserved, tenant => problem.OptionsOf(tenant.Demand).Prepend(routing[tenant.Index]));
        return spectrum;

        bool IsKept(Tenant tenant) => kept[tenant.Index] is not null;
    }

    /// <summary>
    /// The routes were chosen for their cost, so each tenant that was pushed off its own returns if there is room by now.
    /// </summary>
    private static void SendBack(WavelengthTable spectrum, IReadOnlyList<RouteOption> routing)
    {
        foreach (var tenant in spectrum.Tenants.Where(tenant => tenant.IsServed && tenant.Option != routing[tenant.Index]))
        {
            var detour = tenant.Circuit!;
            spectrum.Leave(tenant);
            spectrum.Enter(tenant, spectrum.Fit(tenant, routing[tenant.Index]) ?? detour);
        }
    }
}
