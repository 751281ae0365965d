namespace Simulator.Planning;

/// <summary>Turns routes into a plan that can be built. Where capacity is short it recolours, then reroutes, and only then rejects.</summary>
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
        var solution = problem.Options.Conversion == Conversion.Full ? LoadRepair.Of(problem, routing, control) : Repaired(problem, routing, control).Solution;
        return problem.Incumbent is { } incumbent && solution.Rejections.Count > 0 ? new Solution(incumbent, []) : solution;
    }

    /// <summary>Each demand on its own routes and the lowest wavelengths that are free when its turn comes, or else left out.</summary>
    public static Spectrum Greedy(Problem problem, IReadOnlyList<RouteOption> routing)
    {
        var spectrum = new Spectrum(problem);
        if (routing.Count <= MostForSaturation)
            Saturation.Colour(spectrum, routing);
        else
            FitEach(spectrum, spectrum.Tenants.OrderBy(tenant => tenant.Demand.Window.Start), tenant => [routing[tenant.Index]]);
        return spectrum;
    }

    public static Spectrum Repaired(Problem problem, IReadOnlyList<RouteOption> routing, SearchControl control)
    {
        var spectrum = Greedy(problem, routing);
        if (spectrum.Tenants.All(tenant => tenant.IsServed))
            return spectrum;

        var work = (long)(problem.Options.Effort * ((problem.Incumbent is null ? RepairWork : 0) + RepairWorkPerDemand * routing.Count));
        new Rescue(spectrum, new ListedRoutes(_ => [], routing), Dice.From(problem.Seed, 1)).All(work / 8, control.Phase(0.3));

        var rerouting = new Rescue(spectrum, new ListedRoutes(problem.OptionsOf, routing), Dice.From(problem.Seed, 2));
        rerouting.All(work / 4, control.Phase(0.5));
        for (var limit = spectrum.Work + work; rerouting.Unserved.Count > 0 && spectrum.Work < limit && !control.ShouldStop;)
            rerouting.Each(limit, control);

        SendBack(spectrum, routing);
        FitEach(spectrum, rerouting.Unserved, tenant => problem.OptionsOf(tenant.Demand).Prepend(routing[tenant.Index]));
        return spectrum;
    }

    /// <summary>Gives each of some tenants that are out its first option with room.</summary>
    public static void FitEach(Spectrum spectrum, IEnumerable<Tenant> tenants, Func<Tenant, IEnumerable<RouteOption>> optionsOf)
    {
        foreach (var tenant in tenants)
        {
            if (optionsOf(tenant).Select(option => spectrum.Fit(tenant, option)).FirstOrDefault(circuit => circuit is not null) is { } circuit)
                spectrum.Enter(tenant, circuit);
        }
    }

    /// <summary>The routes were chosen for their cost, so each tenant that was pushed off its own returns if there is room by now.</summary>
    private static void SendBack(Spectrum spectrum, IReadOnlyList<RouteOption> routing)
    {
        foreach (var tenant in spectrum.Tenants.Where(tenant => tenant.IsServed && tenant.Option != routing[tenant.Index]))
        {
            var detour = tenant.Circuit!;
            spectrum.Leave(tenant);
            spectrum.Enter(tenant, spectrum.Fit(tenant, routing[tenant.Index]) ?? detour);
        }
    }
}
