using Simulator.Planning.Search;

namespace Simulator.Planning.Problems.Switches;

/// <summary>
/// One chain of the search for cheaper switches. It keeps to a ceiling below the best cost so far, and moves the ports
/// that it has left from nodes that can spare them to nodes that cause evictions, until everything fits again.
/// </summary>
internal sealed class DowngradeChain : IChain<Design>
{
    /// <summary>Trials under a ceiling that is more than one step down, before a nearer one is tried.</summary>
    private const int TrialsPerStride = 4;

    /// <summary>The stride that asks only for some saving, however small.</summary>
    private const long ShortestStride = 1;

    /// <summary>One trial in so many goes on with the switches as they are.</summary>
    private const int TrialsPerRepeat = 3;

    // A look at some switches ends after so many steps with no new low.
    private const int PatiencePerPart = 20;
    private const int LeastPatience = 100;
    private const int MostPatience = 4000;

    /// <summary>Other switches get a first look, which is this many times shorter than a whole one.</summary>
    private const int FirstLooksPerLook = 4;

    /// <summary>They are given up if it leaves this many times as much waiting.</summary>
    private const double HopelessRatio = 1.3;

    /// <summary>The most by which other switches may be worse, as a share, and still be taken.</summary>
    private const double MostWorsening = 0.2;

    // Each user of dice has a stream of its own.
    private const int EjectionStream = 1;
    private const int MoveStream = 2;
    private const int AcceptanceStream = 3;

    private readonly SwitchProblem problem;
    private readonly long bound;
    private readonly SwitchEjection ejection;
    private readonly SwitchMoves moves;
    private readonly int patience;
    private Dice dice;

    /// <summary>How far the ceiling lies below the best design, in ports.</summary>
    private long stride;

    /// <summary>Null until the first trial under a ceiling.</summary>
    private TrialDesign? trial;

    /// <summary>The mean number of parts that wait under the trial's switches.</summary>
    private double shortfall;
    private int trials;

    public DowngradeChain(SwitchProblem problem, BoundedDesign start, int number)
    {
        var seed = problem.Options.Seed;
        this.problem = problem;
        bound = start.Bound;
        ejection = new SwitchEjection(problem, Dice.From(seed, number, EjectionStream));
        moves = new SwitchMoves(problem, Dice.From(seed, number, MoveStream));
        dice = Dice.From(seed, number, AcceptanceStream);
        patience = Math.Clamp(PatiencePerPart * start.Design.Circuits.Length, LeastPatience, MostPatience);
        stride = start.Design.Ports - bound;
        Best = start.Design;
        BestScore = problem.ScoreOf(Best);
    }

    public Design Best { get; private set; }

    public Score BestScore { get; private set; }

    public long Work => ejection.Work + moves.Work;

    public long Steps => ejection.Steps;

    private long Ceiling => Math.Max(bound, Best.Ports - stride);

    public void Meet(Outcome<Design> leader)
    {
        if (leader.Score.Beats(BestScore))
            GoOnFrom(leader.Plan);
    }

    /// <summary>Tries to fit everything under one choice of switches.</summary>
    public void RunTrial(StopRule stop)
    {
        if (trial is null)
            trial = StartUnderCeiling(stop);
        else if (trials % TrialsPerRepeat == 0)
            MeasureAgain(trial, stop);
        else
            trial = TrySwap(trial, stop);

        if (trial.Waiting.Count == 0)
        {
            moves.DowngradeWithoutLoss(trial);
            GoOnFrom(trial.ToDesign());
            return;
        }

        trials++;
        if (trials >= TrialsPerStride && stride > ShortestStride)
            RaiseCeiling();
    }

    private void GoOnFrom(Design design)
    {
        Best = design;
        BestScore = problem.ScoreOf(design);
        trial = null;
    }

    private TrialDesign StartUnderCeiling(StopRule stop)
    {
        var fresh = new TrialDesign(Best, unplaced: []);
        trials = 0;
        ejection.ResetWeights(fresh);
        moves.MeetCeiling(fresh, Ceiling, ejection.Blame);
        shortfall = ejection.Settle(fresh, patience, stop);
        return fresh;
    }

    /// <summary>One lucky measurement must not hold the chain for ever.</summary>
    private void MeasureAgain(TrialDesign current, StopRule stop)
    {
        var measured = ejection.Settle(current, patience, stop);
        shortfall = (shortfall + measured) / 2;
    }

    /// <summary>
    /// Gives the trial to go on with: one with other switches if about as few parts wait there, or else this.
    /// </summary>
    private TrialDesign TrySwap(TrialDesign current, StopRule stop)
    {
        var swapped = current.Copy();
        moves.Swap(swapped, Ceiling, ejection.Blame);
        var atFirstLook = ejection.Settle(swapped, patience / FirstLooksPerLook, stop);
        if (atFirstLook > HopelessRatio * shortfall)
            return current;

        var measured = ejection.Settle(swapped, patience, stop);

        // The product of two draws is mostly small.
        var allowedWorsening = MostWorsening * dice.NextDouble() * dice.NextDouble();
        if (measured > shortfall * (1 + allowedWorsening))
            return current;

        shortfall = measured;
        return swapped;
    }

    private void RaiseCeiling()
    {
        var half = (Best.Ports - Ceiling) / 2;
        stride = half >= moves.SmallestSaving ? half : ShortestStride;
        trial = null;
    }
}
