using Simulator.Planning.Search;

namespace Simulator.Planning.Literature;

/// <summary>
/// The moves of Kuri's annealing. A batch is one of his steps: random neighbours, all at one temperature.
/// </summary>
internal sealed class AnnealingSteps(Walk walk, Dice dice, SearchControl control) : IAnnealingMoves
{
    private const int SampledMoves = 200;

    private Dice dice = dice;
    private double temperature;

    /// <summary>The lowest cost that a step has ended on since the last <see cref="Thaw"/>.</summary>
    private int low = int.MaxValue;

    public required long MovesInStep { get; init; }

    /// <summary>A step that accepts under this share of its moves is cold.</summary>
    public required double ColdShare { get; init; }

    /// <summary>Since the last step that ended on a new low.</summary>
    public int ColdSteps { get; private set; }

    public Score BestScore => Score.OfCost(walk.BestCost);

    /// <summary>Forgets the steps so far, for an annealing that starts hot again.</summary>
    public void Thaw()
    {
        low = int.MaxValue;
        ColdSteps = 0;
    }

    /// <summary>The mean rise in cost among some random moves that raise it, or 1 if none does.</summary>
    public double SampleMeanRise()
    {
        var rises = new List<int>();
        for (var drawn = 0; drawn < SampledMoves && !control.ShouldStop; drawn++)
        {
            var rise = walk.CostOf(walk.Draw(ref dice)) - walk.Cost;
            if (rise > 0)
                rises.Add(rise);
        }
        return rises.DefaultIfEmpty(1).Average();
    }

    public void Enter(AnnealingStage stage) => temperature = stage.Temperature;

    /// <summary>Work is counted in steps.</summary>
    public long TryBatch()
    {
        var isCold = TryMoves();
        if (walk.Cost < low)
        {
            low = walk.Cost;
            ColdSteps = 0;
        }
        else if (isCold)
        {
            ColdSteps++;
        }
        control.Report(walk.BestCost);
        return 1;
    }

    /// <summary>Returns whether the step was cold.</summary>
    private bool TryMoves()
    {
        var accepted = 0L;
        var hasRisen = false;
        for (var move = 1L; move <= MovesInStep && !Walk.ShouldStop(move, control); move++)
        {
            var neighbour = walk.Draw(ref dice);
            var rise = walk.CostOf(neighbour) - walk.Cost;
            if (!Metropolis.Accepts(rise, temperature, ref dice))
                continue;
            walk.MoveTo(neighbour);
            accepted++;
            hasRisen |= rise > 0;
        }

        // Moves that change no peak are always accepted, and can be so many that the share alone would never fall far
        // enough.
        return accepted < ColdShare * MovesInStep || !hasRisen;
    }
}
