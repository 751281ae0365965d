using Simulator.Planning.Problems.Routing;
using Simulator.Planning.Search;

namespace Simulator.Planning.Problems.Grooming;

/// <summary>
/// Chooses routes and groups for every demand, by chains of <see cref="Regrooming"/>. It rejects nothing.
/// </summary>
internal sealed record GroomingSearch(Problem Problem)
{
    // For each chain. A small set gets more, as many as make the least moves.
    private const double UsualSweeps = 150;
    private const double MostSweeps = 4 * UsualSweeps;
    private const double LeastMoves = 20_000;

    // The same in the daemon, where each booking is searched again and again. More sweeps gain next to nothing there.
    private const double UsualLiveSweeps = 7;
    private const double MostLiveSweeps = 20;
    private const double LeastLiveMoves = 500;

    // Without bands it starts from the fewest channels, which get this share of the effort and of the time.
    private const double ChannelEffortShare = 0.5;
    private const double ChannelTimeShare = 0.3;

    /// <summary>
    /// A circuit for each of the problem's demands, in their order. By default the incumbent, if there is one.
    /// </summary>
    public IReadOnlyList<Circuit>? Start { get; init; } = Problem.Incumbent;

    /// <summary>No plan costs less, so the search ends there.</summary>
    public double Bound { get; init; }

    /// <inheritdoc cref="RoutingSearch.Effort"/>
    public double Effort { get; init; } = 1;

    /// <inheritdoc cref="RoutingSearch.FillsTime"/>
    public bool FillsTime { get; init; } = true;

    /// <summary>
    /// Circuits without wavelengths. They exceed a capacity only where the search found no way not to.
    /// </summary>
    /// <exception cref="DeadlineException">The deadline passed before the search began.</exception>
    public Circuit[] Run(SearchControl control)
    {
        if (Problem.Demands.Count == 0)
            return [];

        var model = new GroomingModel(Problem, control.Deadline);
        if (!model.CountsExactly)
            return FewestChannels(control.Phase(1));

        var start = Start ?? FirstPlan(model, control);
        var schedule = ScheduleFor(model);
        var stop = FillsTime ? StopRule.FillingTime(control, Moves()) : new StopRule(control, Moves());
        var bounded = stop with { Bound = Score.OfCost(Bound) };
        var chains = Chains.For(Problem.Options, control);
        return control.Deadline.Try(BestOfChains) ?? [.. start];

        Circuit[] BestOfChains() => chains.Best(bounded, Anneal, outcome => outcome.Score).Plan;

        Outcome<Circuit[]> Anneal(int number, StopRule own)
        {
            var chain = new Regrooming(model, start, Dice.From(Problem.Seed, number));
            Action? report = number == 0 ? () => control.Report(chain.BestScore.Cost, Bound) : null;
            Annealer.Run(chain, ScheduledCooling.InHundredths(schedule), own, report);
            return chain.Finish();
        }
    }

    private Circuit[] FirstPlan(GroomingModel model, SearchControl control) =>
        model.HasBands
            ? DirectGroups.On(Problem, Problem.ShortestOptions())
            : FewestChannels(control.Phase(ChannelTimeShare));

    private Circuit[] FewestChannels(SearchControl control)
    {
        var search = new RoutingSearch(Problem, Objective.Channels)
        {
            Bound = 0,
            Effort = Effort * ChannelEffortShare,
            FillsTime = FillsTime,
        };
        return search.Run(control).CircuitsOf(Problem);
    }

    /// <summary>Each chain's budget. Even with no effort it tries one batch.</summary>
    private double Moves()
    {
        var demands = Problem.Demands.Count;
        var sweeps = Problem.IsLive
            ? Math.Clamp(LeastLiveMoves / demands, UsualLiveSweeps, MostLiveSweeps)
            : Math.Clamp(LeastMoves / demands, UsualSweeps, MostSweeps);
        return Math.Max(1, sweeps * Problem.Options.Effort * Effort * demands);
    }

    /// <summary>
    /// Its figures were tuned by experiment. Sharpness follows the bands of a mean demand, and without bands so does
    /// the temperature. The daemon starts from a fair plan, and would rather keep it. It keeps only the moves that
    /// lower a true peak, so it ends sharper.
    /// </summary>
    private CoolingSchedule ScheduleFor(GroomingModel model)
    {
        var bands = Math.Max(1, model.Demands.Average(demand => demand.Width) / model.BandSize);
        var scale = model.HasBands ? 1 : bands / 4;
        var first = new AnnealingStage(Temperature: scale * (Problem.IsLive ? 0.01 : 0.03))
        {
            Sharpness = 1.5 / bands,
            OverflowPrice = 0.05,
            MovePrice = Problem.IsLive ? scale * 0.01 : 0,
        };
        var last = first with
        {
            Temperature = scale * 0.005,
            Sharpness = (Problem.IsLive ? 14 : 7) / bands,
            OverflowPrice = 4,
        };
        return new CoolingSchedule(first, last);
    }
}
