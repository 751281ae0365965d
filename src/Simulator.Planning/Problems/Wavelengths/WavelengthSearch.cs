using Simulator.Planning.Search;

namespace Simulator.Planning.Problems.Wavelengths;

/// <summary>
/// The search for the fewest wavelengths. Its chains meet after each round of work, and those that are behind go on
/// from the best plan.
/// </summary>
internal static class WavelengthSearch
{
    // In the unit of WavelengthTable.Work, for each chain.
    private const long RoundWork = 10_000_000;
    private const long RoundWorkPerDemand = 2_000;

    /// <summary>Circuits for the same demands, on no more wavelengths.</summary>
    /// <param name="start">A circuit for each of the problem's demands, in their order.</param>
    /// <param name="stop">Its budget is that of each chain. The search also ends at the bound.</param>
    public static IReadOnlyList<Circuit> Improve(
        Problem problem,
        IReadOnlyList<Circuit> start,
        WavelengthBound bound,
        StopRule stop)
    {
        var control = stop.Control;
        if (start.Count == 0 || control.ShouldStop)
            return start;

        stop = stop with { Bound = Score.OfCost(bound.Wavelengths) };
        var rounds = new Rounds<WavelengthChain, IReadOnlyList<Circuit>>(
            Chains.For(problem.Options, control),
            new Outcome<IReadOnlyList<Circuit>>(start, Score.OfCost(start.Max(circuit => circuit.Ceiling))),
            number => new WavelengthChain(problem, start, bound, number));
        Report();

        var roundWork = RoundWork + RoundWorkPerDemand * start.Count;
        for (var work = 0L; !stop.IsMet(work, rounds.Leader.Score); work += roundWork)
        {
            var round = stop with { Budget = Math.Min(roundWork, stop.Budget - work) };
            var winner = rounds.Run(round, (chain, _, own) => chain.Run(own));
            Report();
            if (winner.IsStuck)
                break;
        }
        return rounds.Leader.Plan;

        void Report() => control.Report(rounds.Leader.Score.Cost, problem.IsLive ? null : bound.Wavelengths);
    }
}
