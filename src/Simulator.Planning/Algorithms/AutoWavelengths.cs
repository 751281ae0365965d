using Simulator.Planning.Problems.Blocking;
using Simulator.Planning.Problems.Wavelengths;
using Simulator.Planning.Search;

namespace Simulator.Planning.Algorithms;

/// <summary>
/// <c>auto</c> for the fewest wavelengths: chains of <see cref="Narrowing"/>, which stop at the bound of a relaxation to flows.
/// </summary>
internal sealed class AutoWavelengths : IAlgorithm
{
    // In the unit of WavelengthTable.Work, for each chain.
    private const long WorkPerDemand = 1_000_000;
    private const long MostWork = 1_000_000_000;
    private const long LiveWorkPerDemand = 10_000;
    private const long RoundWork = 10_000_000;
    private const long RoundWorkPerDemand = 2_000;

    public string Name => "auto";

    public IReadOnlyCollection<Objective> Objectives { get; } = [Objective.Wavelengths];

    public Solution Solve(Problem problem, SearchControl control) => Search(problem, 1, control);

    /// <param name="share">A factor on the work budget.</param>
    public static Solution Search(Problem problem, double share, SearchControl control)
    {
        var (effort, count) = (share * problem.Options.Effort, problem.Demands.Count);
        if (problem.Incumbent is { } incumbent)
        {
            var floor = problem.Demands.Select(demand => demand.Lightpaths).Append((int)problem.FixedCost).Max();
            return new Solution(Narrow(problem, incumbent, floor, null, (long)(effort * LiveWorkPerDemand * count), control), []);
        }

        var start = Colouring.Of(problem, problem.ShortestOptions(), control.Phase(0.2));
        if (start.Rejections.Count > 0)
            start = new BlockingSearch(problem, FlowBounds.Blocked(problem, control.Phase(0.1)), share).Improve(start, control.Phase(0.8));

        // At a coarse switch a route's turns matter more than its length, and first fit can be the better start.
        if (problem.Network.HasCoarseSwitches && !control.ShouldStop)
            start = problem.Better(start, new FirstFit().Solve(problem, control));

        var carried = problem.With([.. start.Circuits.Select(circuit => circuit.Demand)]);
        var (bound, scarcity) = FlowBounds.Wavelengths(carried, control.Phase(0.2));
        var work = control.TimeLimit is null ? (long)(effort * Math.Min(MostWork, WorkPerDemand * count)) : long.MaxValue;
        var narrowest = Narrow(carried, start.Circuits, bound, scarcity, work, control.Part(0.98));
        return Tidied(problem, start with { Circuits = narrowest, Bound = bound }, control);
    }

    /// <summary>The chains meet after each round of work, and those that are behind go on from the narrowest plan.</summary>
    private static IReadOnlyList<Circuit> Narrow(
        Problem problem, IReadOnlyList<Circuit> start, int floor, double[]? scarcity, long work, SearchControl control)
    {
        if (start.Count == 0 || control.ShouldStop)
            return start;
        var (options, bound) = (problem.Options, problem.Incumbent is null ? floor : default(int?));
        var threads = new ParallelOptions { MaxDegreeOfParallelism = options.Threads };
        var chains = new Narrowing[control.TimeLimit is null ? options.Chains : options.Threads];
        Parallel.For(0, chains.Length, threads, chain => chains[chain] = new Narrowing(problem, start, floor, scarcity, chain));

        var (leader, round) = (chains[0], RoundWork + RoundWorkPerDemand * start.Count);
        for (; work > 0 && !leader.IsDone && !control.ShouldStop; work -= round)
        {
            var (best, wavelengths) = (leader.Best, leader.Wavelengths);
            control.Report(wavelengths, bound);
            Parallel.ForEach(chains, threads, chain =>
            {
                if (chain.Wavelengths > wavelengths)
                    chain.Adopt(best);
                chain.Run(Math.Min(work, round), control);
            });
            leader = chains.MinBy(chain => chain.Wavelengths)!;
        }
        control.Report(leader.Wavelengths, bound);
        return leader.Best;
    }

    /// <summary>Undoes the detours that are no longer needed, and lets in any rejected demand that has room by now.</summary>
    private static Solution Tidied(Problem problem, Solution solution, SearchControl control)
    {
        if (control.ShouldStop && solution.Rejections.Count == 0)
            return solution;
        var spectrum = WavelengthTable.Of(problem, solution);
        var width = spectrum.Wavelengths;
        foreach (var tenant in spectrum.Tenants.Where(tenant => tenant.IsServed).TakeWhile(_ => !control.ShouldStop))
        {
            var (options, option) = (problem.OptionsOf(tenant.Demand), tenant.Option!);
            if (options[0] == option)
                continue;
            var circuit = tenant.Circuit!;
            spectrum.Leave(tenant);
            var shorter = options.TakeWhile(each => each != option).Select(each => spectrum.Fit(tenant, each));
            spectrum.Enter(tenant, shorter.FirstOrDefault(fit => fit is not null && Ceiling(fit) <= width) ?? circuit);
        }
        Colouring.FitEach(spectrum, spectrum.Tenants.Where(tenant => !tenant.IsServed), tenant => problem.OptionsOf(tenant.Demand));

        // A bound for some demands holds for more of them too.
        return spectrum.Solution with { Bound = solution.Bound };

        static int Ceiling(Circuit circuit) => 1 + Math.Max(circuit.Working.Wavelengths[^1], circuit.Backup?.Wavelengths[^1] ?? 0);
    }
}
