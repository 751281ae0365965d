namespace Simulator.Planning.Problems.Switches;

/// <summary>Finds the route and wavelengths on which a waiting part evicts the least weight.</summary>
internal sealed class CircuitInsertion(SwitchProblem problem)
{
    /// <summary>
    /// A route is sought on at most this many runs of wavelengths. The best then gets its pick of them all.
    /// </summary>
    private const int MostRunsTried = 8;

    // Work is counted in array cells touched, roughly.
    private const long WorkPerConcurrentPart = 20;
    private const long WorkPerSettledLink = 30;
    private const long WorkPerWavelength = 10;

    private readonly TurnGraph graph = problem.Graph;
    private readonly BandGrid grid = problem.Grid;
    private readonly TurnSearch search = new(problem);
    private readonly EvictionCosts costs = new(problem.Graph, problem.Grid, problem.DropsWhole);
    private readonly SwitchConflicts conflictFinder = new(problem.Graph, problem.DropsWhole);
    private readonly List<ConcurrentPart> concurrent = [];
    private readonly long[] ranks = new long[problem.Grid.Wavelengths];

    // Those of the best route so far, and those of the route in hand. The two lists change places.
    private List<SwitchConflict> conflicts = [];
    private List<SwitchConflict> trialConflicts = [];

    public long Work { get; private set; }

    /// <summary>The parts that the last circuit found would evict.</summary>
    public List<SwitchConflict> Victims => conflicts;

    /// <param name="weights">By part, what it costs to evict it.</param>
    /// <param name="hopCost">What a hop costs, beside the weights.</param>
    /// <param name="firstFit">Takes the lowest wavelengths among equals, and leaves nothing to chance.</param>
    public SwitchCircuit Find(TrialDesign trial, int part, long[] weights, long hopCost, bool firstFit, ref Dice dice)
    {
        var (demand, width) = trial.Parts[part];
        Work += trial.FindConcurrent(part, weights, concurrent);
        var noise = firstFit ? 0 : (int)Math.Min(hopCost, int.MaxValue);
        costs.Prepare(demand.Destination, concurrent, trial.TurnGranularities, hopCost, noise, ref dice);

        var firstRun = firstFit ? 0 : dice.Next(RunCount(width));
        var circuit = BestOnRuns(trial, part, firstRun, hopCost);

        var lightest = LightestWavelengths(width);
        var saved = EvictedWeight(conflicts, circuit.Wavelengths) - EvictedWeight(conflicts, lightest);
        if (saved > 0 || (saved == 0 && firstFit))
            circuit = circuit with { Wavelengths = lightest };

        var wavelengths = circuit.Wavelengths;
        conflicts.RemoveAll(conflict => !conflict.Arises(wavelengths));
        return circuit;
    }

    private static long EvictedWeight(List<SwitchConflict> conflicts, int[] wavelengths)
    {
        var sum = 0L;
        foreach (var conflict in conflicts)
            sum += conflict.Arises(wavelengths) ? conflict.Other.Weight : 0;
        return sum;
    }

    /// <summary>
    /// Seeks a route on runs that are spread evenly over the fibre, and leaves the conflicts of the best.
    /// </summary>
    private SwitchCircuit BestOnRuns(TrialDesign trial, int part, int firstRun, long hopCost)
    {
        var (demand, width) = trial.Parts[part];
        var runs = RunCount(width);
        var tries = Math.Min(runs, MostRunsTried);
        var bound = hopCost * graph.FewestHops(demand.Source, demand.Destination);
        SwitchCircuit? best = null;
        var least = long.MaxValue;
        for (var tried = 0; tried < tries && least > bound; tried++)
        {
            var run = (firstRun + tried * runs / tries) % runs;
            var circuit = RouteOnRun(demand, StartOfRun(run, width), width);
            conflictFinder.Find(circuit.Links, concurrent, trial.TurnGranularities, trialConflicts);
            var cost = hopCost * circuit.Links.Length + EvictedWeight(trialConflicts, circuit.Wavelengths);
            if (cost >= least)
                continue;

            best = circuit;
            least = cost;
            (conflicts, trialConflicts) = (trialConflicts, conflicts);
        }
        return best!;
    }

    /// <summary>There is always one, since no step is closed: it only evicts.</summary>
    private SwitchCircuit RouteOnRun(SwitchDemand demand, int first, int width)
    {
        var settledBefore = search.Settled;
        var (links, _) = search.Find(demand, costs.OnRun(first, width));
        var settled = search.Settled - settledBefore;
        Work += graph.TurnCount + WorkPerConcurrentPart * concurrent.Count + WorkPerSettledLink * settled;
        return new SwitchCircuit(demand, links!, [.. Enumerable.Range(first, width)]);
    }

    /// <summary>Runs lie within a band or start with one, so that they touch as few bands as they can.</summary>
    private int RunCount(int width) =>
        width <= grid.BandSize ? grid.Bands * (grid.BandSize / width) : grid.Bands / grid.BandsFor(width);

    private int StartOfRun(int run, int width)
    {
        if (width > grid.BandSize)
            return run * grid.BandsFor(width) * grid.BandSize;

        var (band, runInBand) = Math.DivRem(run, grid.BandSize / width);
        return band * grid.BandSize + runInBand * width;
    }

    /// <summary>The wavelengths, neighbours or not, that the least weight stands on along the best route.</summary>
    private int[] LightestWavelengths(int count)
    {
        // A rank is the weight times the number of wavelengths, plus the wavelength. So ties go to the lowest.
        for (var wavelength = 0; wavelength < ranks.Length; wavelength++)
            ranks[wavelength] = wavelength;
        foreach (var conflict in conflicts)
            AddToRanks(conflict);
        Array.Sort(ranks);
        Work += WorkPerWavelength * ranks.Length;

        var lightest = new int[count];
        for (var place = 0; place < count; place++)
            lightest[place] = (int)(ranks[place] % ranks.Length);
        Array.Sort(lightest);
        return lightest;
    }

    /// <summary>Adds a part's weight, once, to every wavelength of the units that it stands in.</summary>
    private void AddToRanks(SwitchConflict conflict)
    {
        var (other, granularity, _) = conflict;
        var unitEnd = 0;
        foreach (var held in other.Circuit.Wavelengths)
        {
            if (held < unitEnd)
                continue;

            var unitStart = held - held % granularity;
            unitEnd = unitStart + granularity;
            for (var wavelength = unitStart; wavelength < unitEnd; wavelength++)
                ranks[wavelength] += other.Weight * ranks.Length;
        }
    }
}
