using Simulator.Planning.Core;

namespace Simulator.Planning.Problems.Switches;

/// <summary>
/// One chain of the search for cheaper switches. It keeps to a ceiling below the best cost so far, and moves the ports that it has left
/// from nodes that can spare them to nodes that cause evictions, until everything fits again.
/// </summary>
internal sealed class Descent(SwitchProblem problem, Design start, long bound, int chain)
{
    /// <summary>Trials under a ceiling that is more than one step down, before a nearer one is tried.</summary>
    private const int TrialsPerStride = 4;

    /// <summary>One trial in so many goes on with the switches as they are.</summary>
    private const int Stay = 3;

    private const int PatiencePerTenant = 20;

    /// <summary>Other switches are given up early if they leave this many times as much waiting.</summary>
    private const double Hopeless = 1.3;

    /// <summary>The most by which other switches may be worse, as a share, and still be taken.</summary>
    private const double Tolerance = 0.2;

    private readonly Fabric fabric = problem.Fabric;
    private readonly Ejection ejection = new(problem, Dice.From(problem.Options.Seed, chain, 1));
    private readonly Refit refit = new(problem, Dice.From(problem.Options.Seed, chain, 2));
    private readonly int patience = Math.Clamp(PatiencePerTenant * start.Pieces.Length, 100, 4000);
    private Dice dice = Dice.From(problem.Options.Seed, chain, 3);
    private long stride = start.Ports - bound;
    private Layout? layout;
    private double shortfall;
    private int trials;

    public Design Best { get; private set; } = start;

    public long Work => ejection.Work + refit.Work;

    public long Steps => ejection.Steps;

    public bool IsDone => Best.Ports <= bound;

    private long Ceiling => Math.Max(bound, Best.Ports - stride);

    /// <summary>Takes over another chain's design, if that is cheaper.</summary>
    public void Adopt(Design design)
    {
        if (design.Ports < Best.Ports)
            (Best, layout) = (design, null);
    }

    public void Trial(SearchControl control)
    {
        if (layout is null)
        {
            (layout, trials) = (new Layout(fabric, Best, []), 0);
            ejection.Weigh(layout);
            refit.Meet(layout, Ceiling, ejection.Blame);
            shortfall = ejection.Settle(layout, patience, control);
        }
        else if (trials % Stay == 0)
        {
            // One lucky measurement must not hold the chain for ever.
            shortfall = (shortfall + ejection.Settle(layout, patience, control)) / 2;
        }
        else
        {
            TryAnother(new Layout(layout), control);
        }

        if (layout.Waiting.Count == 0)
        {
            refit.Shed(layout);
            (Best, layout) = (layout.ToDesign(), null);
        }
        else if (++trials >= TrialsPerStride && stride > 1)
        {
            stride = (Best.Ports - Ceiling) / 2 is var half && half >= refit.SmallestStep ? half : 1;
            layout = null;
        }
    }

    private void TryAnother(Layout other, SearchControl control)
    {
        refit.Swap(other, Ceiling, ejection.Blame);
        if (ejection.Settle(other, patience / 4, control) > Hopeless * shortfall)
            return;
        var measured = ejection.Settle(other, patience, control);
        if (measured <= shortfall * (1 + Tolerance * dice.NextDouble() * dice.NextDouble()))
            (layout, shortfall) = (other, measured);
    }
}
