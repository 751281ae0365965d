using Simulator.Planning.Costs;
using Simulator.Planning.Search;

namespace Simulator.Planning.Problems.Routing;

/// <summary>
/// Shares a budget of sweeps, or a time limit, among rounds. In each, every chain anneals from the best plan so far.
/// </summary>
internal sealed class AnnealingRounds<TKernel>(
    Rounds<RoutingChain<TKernel>, int[]> rounds,
    CoolingSchedule schedule,
    StopRule stop)
    where TKernel : struct, IKernel
{
    /// <summary>A round with more sweeps than this gains less than another round would.</summary>
    private const int LongRound = 2500;

    private const int MostRounds = 24;

    /// <summary>
    /// The opening round gives a good plan early, which may meet the bound or be all that a user waits for.
    /// </summary>
    private const double OpeningShare = 1.0 / 32;

    /// <summary>
    /// One round in this many starts hot. The later ones do not, and so keep the outline of the best plan.
    /// </summary>
    private const int RoundsPerHotRound = 3;

    /// <summary>Where in the schedule those later rounds begin.</summary>
    private const double Reheat = 0.2;

    /// <summary>In runs read: a few milliseconds.</summary>
    private const long QuickRoundWork = 1_000_000;

    private const long MostQuickSweeps = 100;

    private bool IsDone => stop.IsMetBy(rounds.Leader.Score) || stop.Control.ShouldStop;

    public void RunOne() => Round(schedule, stop.Budget, stop.Control);

    /// <param name="sweepWork">As in <see cref="LoadModel.SweepWork"/>.</param>
    public void RunMany(long sweepWork)
    {
        // A quick round settles most small problems, so it is run even if no time is left.
        var quickSweeps = Math.Min(stop.Budget, Math.Min(MostQuickSweeps, QuickRoundWork / sweepWork));
        if (quickSweeps >= SweepBudget.Least)
            Round(schedule, quickSweeps, new SearchControl(stop: stop.Control.Stop));
        if (IsDone)
            return;

        var openingSweeps = Round(schedule, stop.Budget * OpeningShare, ClockFor(OpeningShare));
        var allSweeps = openingSweeps / OpeningShare;
        var count = (int)Math.Clamp(allSweeps / LongRound, 1, MostRounds);
        var sweeps = stop.Budget * (1 - OpeningShare) / count;
        for (var round = 0; round < count && !IsDone; round++)
        {
            var part = RoundsPerHotRound * round < count ? schedule : schedule.From(Reheat);
            Round(part, sweeps, ClockFor(1.0 / (count - round)), turn: round);
        }
    }

    /// <summary>A budget paces the rounds itself, and the time limit can then only cut them short.</summary>
    private SearchControl ClockFor(double share) => stop.Control.Phase(double.IsFinite(stop.Budget) ? 1 : share);

    /// <summary>Returns the sweeps that the first chain made.</summary>
    /// <param name="turn">Decides which half of the chains follow the schedule's alternative.</param>
    private long Round(CoolingSchedule part, double sweeps, SearchControl clock, int turn = 0)
    {
        var budget = Math.Max(SweepBudget.Least, Math.Floor(sweeps));
        var toBeat = rounds.Leader.Score;
        var made = 0L;
        rounds.Run(stop with { Control = clock, Budget = budget }, Anneal);
        Report(rounds.Leader.Score);
        return made;

        void Anneal(RoutingChain<TKernel> chain, int number, StopRule own)
        {
            var followed = (number + turn) % 2 == 0 ? part : part.Alternative ?? part;
            var cooling = ScheduledCooling.InBatches(followed, budget);
            if (number == 0)
                made = Annealer.Run(chain, cooling, own, onStage: () => ReportGain(chain.BestScore));
            else
                Annealer.Run(chain, cooling, own);
        }

        void ReportGain(Score score)
        {
            if (score.Beats(toBeat))
                Report(score);
        }
    }

    private void Report(Score score) => stop.Control.Report(score.Cost, stop.Bound?.Cost);
}
