using Simulator.Planning.Search;

namespace Simulator.Planning.Problems.Grooming;

/// <summary>
/// One line of search for <c>ports</c>, by ruin and recreation. A move takes some demands out, puts them back one by
/// one where each is cheapest, and is accepted by <see cref="Metropolis"/> on the soft cost. That one move reroutes,
/// merges, splits and ends groups. In a sweep, each demand in turn starts a move.
/// </summary>
internal sealed class Regrooming : IAnnealingMoves
{
    /// <summary>Enough that a look at the clock between batches costs nothing.</summary>
    private const int MovesInBatch = 64;

    /// <summary>Keeps the temperature above zero where ports are free.</summary>
    private const double LeastUnit = 1e-9;

    private readonly GroomingModel model;
    private readonly GroomingState state;
    private readonly RuinChoice ruin;
    private readonly CheapestAssignment cheapest;

    /// <summary>What the demands of the move in hand had before it.</summary>
    private readonly GroupAssignment[] before =
        [.. Enumerable.Range(0, RuinChoice.MostDemands).Select(_ => new GroupAssignment())];

    /// <summary>In the daemon, the assignments that demands would rather keep.</summary>
    private readonly GroupAssignment[]? preferred;

    private readonly GroupAssignment[] best;

    /// <summary>By row, the share of the demands whose first option would load it from end to end.</summary>
    private readonly double[] usualShares;

    private AnnealingStage stage;
    private Dice dice;
    private int nextDemand;

    /// <param name="start">A circuit for each of the problem's demands, in their order.</param>
    public Regrooming(GroomingModel model, IReadOnlyList<Circuit> start, Dice dice)
    {
        this.model = model;
        this.dice = dice;
        state = new GroomingState(model, start);
        ruin = new RuinChoice(model, state);
        cheapest = new CheapestAssignment(model, state);
        best = CopyAssignments();
        BestScore = state.Prices.TrueScore();
        preferred = model.Problem.IsLive ? CopyAssignments() : null;
        usualShares = new double[model.Rows.Count];
        foreach (var row in model.Demands.SelectMany(demand => demand.Options[0].Working.Whole.Rows))
            usualShares[row] += 1.0 / model.Demands.Length;
    }

    public Score BestScore { get; private set; }

    /// <param name="stage">Its temperature and prices are in units of what a band costs an average demand.</param>
    public void Enter(AnnealingStage stage)
    {
        state.Loads.Sharpen(stage.Sharpness);
        state.Prices.Update();
        var unit = LeastUnit;
        for (var row = 0; row < usualShares.Length; row++)
            unit += usualShares[row] * state.Prices.SlopeOf(row);

        this.stage = stage with
        {
            Temperature = unit * stage.Temperature,
            OverflowPrice = unit * stage.OverflowPrice,
            MovePrice = unit * stage.MovePrice,
        };
        cheapest.Noise = this.stage.Temperature;
        cheapest.OverflowPrice = this.stage.OverflowPrice;
    }

    /// <summary>Work is counted in moves.</summary>
    public long TryBatch()
    {
        for (var move = 0; move < MovesInBatch; move++)
        {
            TryMove(ruin.Around(nextDemand, ref dice));
            nextDemand = (nextDemand + 1) % model.Demands.Length;
            if (nextDemand == 0)
                Record();
        }
        if (preferred is not null)
            Record();
        return MovesInBatch;
    }

    /// <summary>The best circuits that it has had, in the order of the problem's demands.</summary>
    public Outcome<Circuit[]> Finish()
    {
        Record();
        ReturnToBest();
        if (preferred is not null)
            UndoNeedlessMoves(preferred);
        return new Outcome<Circuit[]>(state.Circuits(), BestScore);
    }

    private GroupAssignment[] CopyAssignments() =>
        [.. Enumerable.Range(0, model.Demands.Length).Select(demand => state[demand].Copy())];

    private void Record()
    {
        var score = state.Prices.TrueScore();
        if (!score.Beats(BestScore))
            return;

        BestScore = score;
        for (var demand = 0; demand < best.Length; demand++)
            best[demand].CopyFrom(state[demand]);
    }

    private void ReturnToBest()
    {
        int[] strayed = [.. Enumerable.Range(0, best.Length).Where(demand => !state[demand].IsSameAs(best[demand]))];
        foreach (var demand in strayed)
            state.TakeOut(demand);
        foreach (var demand in strayed)
            state.Assign(demand, best[demand]);
    }

    /// <summary>
    /// Most moves lower only the soft cost. <see cref="Trimming"/> would undo them too, and takes far longer over each.
    /// </summary>
    private void UndoNeedlessMoves(GroupAssignment[] wanted)
    {
        bool hasUndone;
        do
        {
            hasUndone = false;
            for (var demand = 0; demand < wanted.Length; demand++)
            {
                if (!state[demand].IsSameAs(wanted[demand]))
                    hasUndone |= TryUndo(demand, wanted[demand]);
            }
        }
        while (hasUndone);
    }

    private bool TryUndo(int demand, GroupAssignment wanted)
    {
        state.TakeOut(demand);
        if (state.Admits(demand, wanted))
        {
            state.Assign(demand, wanted);
            var score = state.Prices.TrueScore();
            if (!BestScore.Beats(score))
            {
                BestScore = score;
                return true;
            }
            state.TakeOut(demand);
        }
        state.Assign(demand, best[demand]);
        return false;
    }

    private void TryMove(ReadOnlySpan<int> demands)
    {
        state.Prices.Update();
        var allowed = Energy(demands) + Metropolis.AllowedRise(stage.Temperature, ref dice);
        for (var place = 0; place < demands.Length; place++)
        {
            before[place].CopyFrom(state[demands[place]]);
            state.TakeOut(demands[place]);
        }
        foreach (var demand in demands)
            state.Assign(demand, cheapest.For(demand, ref dice));

        state.Prices.Update();
        if (Energy(demands) <= allowed)
            return;

        foreach (var demand in demands)
            state.TakeOut(demand);
        for (var place = 0; place < demands.Length; place++)
            state.Assign(demands[place], before[place]);
    }

    /// <summary>
    /// Only its change in a move means anything, so it charges just that move's demands for having moved.
    /// </summary>
    private double Energy(ReadOnlySpan<int> demands)
    {
        var energy = state.Prices.SoftCost + stage.OverflowPrice * state.Loads.Overflow;
        if (preferred is null)
            return energy;

        foreach (var demand in demands)
        {
            if (!state[demand].IsSameAs(preferred[demand]))
                energy += stage.MovePrice;
        }
        return energy;
    }
}
