using Simulator.Planning.Search;

namespace Simulator.Planning.Problems.Switches;

/// <summary>
/// Finds room under fixed switches. A waiting part takes the circuit on which it evicts the least weight, and grows
/// heavier, so those that are hard to place end up staying and the easy ones go round them.
/// </summary>
internal sealed class SwitchEjection(SwitchProblem problem, Dice dice)
{
    /// <summary>A part's weight at the start, and what it gains each time that it has to evict.</summary>
    private const long Gain = 1024;

    /// <summary>
    /// So many hops cost as much as evicting a part of mean weight. Cheaper hops let routes fill the links.
    /// </summary>
    private const int HopsPerEviction = 4;

    /// <summary>The steps, for each part, after which gains and blame are halved.</summary>
    private const long HalfLife = 10;

    private const int StepsPerLookAtClock = 16;

    private readonly CircuitInsertion insertion = new(problem);
    private long[] weights = [];
    private long totalWeight;

    public long Work => insertion.Work;

    public long Steps { get; private set; }

    /// <summary>By node, the recent evictions that a finer switch there would have spared.</summary>
    public double[] Blame { get; } = new double[problem.Graph.NodeCount];

    /// <summary>Starts on a trial, with every part as light as any other.</summary>
    public void ResetWeights(TrialDesign trial)
    {
        weights = [.. Enumerable.Repeat(Gain, trial.Parts.Length)];
        totalWeight = weights.Sum();
    }

    /// <summary>Gives each waiting part a circuit if there is room for one, and evicts nobody.</summary>
    public void FirstFit(TrialDesign trial, Deadline deadline) => trial.PlaceEach(part =>
    {
        deadline.ThrowIfPassed();
        var circuit = insertion.Find(trial, part, weights, hopCost: 1, firstFit: true, ref dice);
        return insertion.Victims.Count == 0 ? circuit : null;
    });

    /// <summary>Goes on until no part waits, or so many steps bring no new low.</summary>
    /// <returns>
    /// The mean number that waited since the last low: how far the switches are from carrying everything.
    /// </returns>
    public double Settle(TrialDesign trial, int patience, StopRule stop)
    {
        var low = trial.Waiting.Count;
        var stepsSinceLow = 0;
        var waitingSinceLow = 0L;
        while (trial.Waiting.Count > 0 && stepsSinceLow < patience)
        {
            // A budget ends a search between trials. Only the clock or the user cuts one short.
            if (StopRule.IsCutShort(stop.Control, Steps, StepsPerLookAtClock))
                break;

            Step(trial, onlyIfHeavier: false);
            if (trial.Waiting.Count < low)
            {
                low = trial.Waiting.Count;
                stepsSinceLow = 0;
                waitingSinceLow = 0;
            }
            else
            {
                stepsSinceLow++;
                waitingSinceLow += trial.Waiting.Count;
            }
        }
        return stepsSinceLow == 0 ? trial.Waiting.Count : (double)waitingSinceLow / stepsSinceLow;
    }

    /// <summary>Places one waiting part, drawn by chance.</summary>
    /// <param name="onlyIfHeavier">
    /// For where not all can fit: a part stays out until it outweighs those in its way.
    /// </param>
    public void Step(TrialDesign trial, bool onlyIfHeavier)
    {
        var place = dice.Next(trial.Waiting.Count);
        var part = trial.Waiting[place];
        var hopCost = totalWeight / weights.Length / HopsPerEviction;
        var circuit = insertion.Find(trial, part, weights, hopCost, firstFit: false, ref dice);
        var victims = insertion.Victims;
        if (!onlyIfHeavier || victims.Sum(victim => victim.Other.Weight) <= weights[part])
        {
            trial.Place(place, circuit);
            foreach (var victim in victims)
                Evict(trial, victim, circuit);
        }

        if (victims.Count > 0)
        {
            weights[part] += Gain;
            totalWeight += Gain;
        }

        Steps++;
        if (Steps % (HalfLife * weights.Length) == 0)
            HalveGainsAndBlame();
    }

    private void Evict(TrialDesign trial, SwitchConflict victim, SwitchCircuit evictor)
    {
        var underFinerSwitch = victim with { Granularity = problem.Grid.Finer(victim.Granularity) };
        if (!underFinerSwitch.Arises(evictor.Wavelengths))
            Blame[victim.Node]++;
        trial.Evict(victim.Other.Part);
    }

    private void HalveGainsAndBlame()
    {
        for (var part = 0; part < weights.Length; part++)
            weights[part] = (weights[part] + Gain) / 2;
        totalWeight = weights.Sum();
        for (var node = 0; node < Blame.Length; node++)
            Blame[node] /= 2;
    }
}
