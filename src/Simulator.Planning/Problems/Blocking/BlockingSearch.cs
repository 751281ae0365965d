using Simulator.Planning.Core;
using Simulator.Planning.Problems.Wavelengths;
using Simulator.Planning.Search;

namespace Simulator.Planning.Problems.Blocking;

/// <summary>The long search for a plan that rejects less, where <see cref="Colouring"/> has had to reject. It runs offline only.</summary>
/// <param name="bound">No plan blocks fewer lightpaths, so the search stops there.</param>
/// <param name="share">A factor on the work budget.</param>
internal sealed class BlockingSearch(Problem problem, long bound, double share)
{
    private const long LeastWork = 10_000_000;
    private const long WorkPerDemand = 400_000;
    private const long MostWork = 600_000_000;

    /// <summary>A plan that blocks no more than the one given.</summary>
    public Solution Improve(Solution start, SearchControl control)
    {
        if (start.Blocked <= bound)
            return start;
        if (problem.Options.Conversion == Conversion.Full)
            return ByLoad(problem, start, control);

        // Where all might be carried, a search on conflicts is the quickest to find how. Where they cannot, it only churns.
        var scarcity = FlowBounds.Wavelengths(problem, control.Phase(0.05)).Scarcity;
        var best = bound > 0 ? start : ByWavelength(() => WavelengthTable.Of(problem, start), _ => true, scarcity, control.Part(0.4));
        if (best.Blocked <= bound)
            return best;

        var loads = best with { Circuits = [.. best.Circuits.Select(circuit => RouteOption.Of(circuit).For(circuit.Demand))] };
        var kept = Colouring.RoutingOf(problem, ByLoad(problem.WithConversion(), loads, control.Phase(0.4)));
        var other =
            ByWavelength(() => Colouring.Greedy(problem, kept), tenant => kept[tenant.Index] is not null, scarcity, control.Phase(1));
        return other.Blocked < best.Blocked ? other : best;
    }

    private Solution ByLoad(Problem converting, Solution start, SearchControl control)
    {
        var packed = BlockingAnnealing.Of(converting, start, bound, share, control.Phase(0.8));
        return BestChain(control, (dice, work, race) =>
        {
            var repair = new LoadRepair(converting, packed, dice);
            repair.Improve(work / 4, bound, race);
            return repair.Solution;
        });
    }

    /// <param name="isFavoured">Picks the tenants that are thought to fit together. The others are tried one at a time.</param>
    private Solution ByWavelength(Func<WavelengthTable> start, Func<Tenant, bool> isFavoured, double[] scarcity, SearchControl control) =>
        BestChain(control, (dice, work, race) =>
        {
            var spectrum = start();
            var rescue = new Rescue(spectrum, new SearchedRoutes(spectrum, Rescue.WidthOf(spectrum), scarcity), dice);
            var patience = 1 + Math.Min(work / 8, LeastWork);
            for (; rescue.Blocked > bound && spectrum.Work < work && !race.ShouldStop; patience *= 2)
            {
                rescue.All(isFavoured, Math.Min(patience, work - spectrum.Work), race);
                rescue.Each(Math.Min(patience / 2 + 1, work - spectrum.Work), race, bound);
                race.Report(rescue.Blocked);
            }
            Colouring.FitEach(spectrum, rescue.Unserved, tenant => problem.OptionsOf(tenant.Demand));
            return spectrum.Solution;
        });

    private Solution BestChain(SearchControl control, Func<Dice, long, SearchControl, Solution> run)
    {
        var (options, isTimed) = (problem.Options, control.TimeLimit is not null);
        var work = isTimed
            ? long.MaxValue / 4
            : (long)(share * options.Effort * Math.Min(MostWork, LeastWork + WorkPerDemand * problem.Demands.Count));
        var (results, fewest, reporting) = (new Solution[isTimed ? options.Threads : options.Chains], double.PositiveInfinity, new Lock());

        // Against a clock, the first chain to meet the bound ends the others. Without one, that would make the result depend on threads.
        using var met = CancellationTokenSource.CreateLinkedTokenSource(control.Stop);
        var race = new SearchControl(control.Remaining, Report, met.Token);
        Parallel.For(0, results.Length, new ParallelOptions { MaxDegreeOfParallelism = options.Threads }, chain =>
        {
            results[chain] = run(Dice.From(problem.Seed, chain), work, race);
            if (isTimed && results[chain].Blocked <= bound)
                met.Cancel();
        });
        return results.MinBy(result => result.Blocked)!;

        void Report(SearchProgress progress)
        {
            lock (reporting)
            {
                if (progress.Cost is { } blocked && blocked < fewest)
                    control.Report(fewest = blocked, bound);
            }
        }
    }
}
