using Simulator.Planning.Problems.Switches;

namespace Simulator.Planning.Literature;

/// <summary>
/// The Lagrangean dual, and its subgradient steps (Chang's §3.3). Of scheduled demands it takes those of the busiest
/// instant, since switches that carry everything carry them.
/// </summary>
/// <remarks>
/// The dual is as strong as the linear relaxation, in which a fibre switch may give each turn the share of a fibre that
/// the turn carries. So it rises above fibre switches everywhere only where the links cannot hold the demands. Its
/// worth is in the multipliers.
/// </remarks>
internal sealed class LagrangeanDual
{
    /// <summary>
    /// Keeps the cost of a route within 64 bits. Any multipliers give a bound, so this cannot make it wrong.
    /// </summary>
    private const long MostMultiplier = 1L << 38;

    // How often an iteration looks at each turn, roughly. Each layer has a further look for each destination.
    private const double LooksPerLayer = 10;
    private const double LooksPerPath = 8;

    private readonly SwitchProblem problem;
    private readonly List<SwitchDemand> busiest;
    private readonly Multipliers multipliers;
    private readonly PathSubproblem pathSubproblem;
    private readonly SwitchSubproblem switchSubproblem;
    private readonly double workPerIteration;
    private readonly int patience;

    /// <summary>By arc, the lightpaths that use it less those that it can hold.</summary>
    private readonly int[] subgradient;

    private double stepScalar;
    private int iterationsWithoutGain;

    // The dual's values, in the unit of the multipliers.
    private long latest;
    private long highest;

    /// <param name="patience">The iterations with no gain after which the step scalar is halved.</param>
    public LagrangeanDual(SwitchProblem problem, double stepScalar, int patience)
    {
        this.problem = problem;
        this.stepScalar = stepScalar;
        this.patience = patience;
        multipliers = new Multipliers(problem);
        pathSubproblem = new PathSubproblem(problem, multipliers);
        switchSubproblem = new SwitchSubproblem(problem, multipliers);
        subgradient = new int[multipliers.Values.Length];
        highest = problem.FewestPorts * Multipliers.Port;
        busiest = SwitchDemand.AtBusiestInstant(problem.Demands);

        var destinations = busiest.DistinctBy(demand => demand.Destination).Count();
        var lightpaths = SwitchDemand.WidthOf(busiest);
        var looksPerTurn = problem.Grid.Wavelengths * (LooksPerLayer + destinations) + LooksPerPath * lightpaths;
        workPerIteration = problem.Graph.TurnCount * looksPerTurn;
    }

    /// <summary>The dual at the last multipliers, in ports.</summary>
    public double Value => (double)latest / Multipliers.Port;

    /// <summary>Its highest value so far, rounded up to whole ports.</summary>
    public long Bound => (highest + Multipliers.Port - 1) / Multipliers.Port;

    /// <summary>Roughly, the turns looked at so far.</summary>
    public double Work { get; private set; }

    /// <summary>
    /// Solves both subproblems. Gives the switches that the second chose, and the costs that the first paid.
    /// </summary>
    public (SwitchChoice Switches, LayerCosts[] Costs) Relax(Deadline deadline)
    {
        // A link holds one lightpath on each wavelength.
        Array.Clear(subgradient);
        for (var wavelength = 0; wavelength < problem.Grid.Wavelengths; wavelength++)
            subgradient.AsSpan(multipliers.Along(wavelength, link: 0), problem.Graph.LinkCount).Fill(-1);

        var costs = LayerCosts.Of(problem, multipliers);
        foreach (var demand in deadline.Watch(busiest))
            pathSubproblem.Solve(demand, costs, subgradient);
        var switches = switchSubproblem.Solve(subgradient);

        Evaluate(switches);
        Work += workPerIteration;
        return (switches, costs);
    }

    /// <summary>
    /// Moves the multipliers along the last subgradient, in proportion to how far the dual lies below a target.
    /// </summary>
    /// <returns>
    /// False once the step is too small to move any, so that every later iteration would be the same.
    /// </returns>
    public bool TryStep(long targetPorts)
    {
        var slopes = MeanSlopes();
        var squaredNorm = slopes.Sum(slope => slope * slope);
        if (squaredNorm == 0)
            return false;

        var gap = Math.Max(0, targetPorts * Multipliers.Port - latest);
        var stepSize = stepScalar * gap / squaredNorm;
        var values = multipliers.Values;
        var hasMoved = false;
        for (var arc = 0; arc < values.Length; arc++)
        {
            var next = Math.Clamp(values[arc] + (long)Math.Round(stepSize * slopes[arc]), 0, MostMultiplier);
            hasMoved |= next != values[arc];
            values[arc] = next;
        }
        return hasMoved;
    }

    private void Evaluate(SwitchChoice switches)
    {
        latest = switches.Ports * Multipliers.Port;
        for (var arc = 0; arc < subgradient.Length; arc++)
            latest += multipliers.Values[arc] * subgradient[arc];

        iterationsWithoutGain = latest > highest ? 0 : iterationsWithoutGain + 1;
        highest = Math.Max(highest, latest);
        if (iterationsWithoutGain >= patience)
        {
            stepScalar /= 2;
            iterationsWithoutGain = 0;
        }
    }

    /// <summary>
    /// While all wavelengths have the same multipliers, the subproblems' choice among them is a tie. The mean over all
    /// those choices is a subgradient too, and keeps them the same. The first choice alone scatters a demand's
    /// lightpaths over the bands.
    /// </summary>
    private double[] MeanSlopes()
    {
        var layerSize = multipliers.LayerSize;
        var sums = new long[layerSize];
        for (var arc = 0; arc < subgradient.Length; arc++)
            sums[arc % layerSize] += subgradient[arc];

        var slopes = new double[subgradient.Length];
        for (var arc = 0; arc < slopes.Length; arc++)
            slopes[arc] = (double)sums[arc % layerSize] / problem.Grid.Wavelengths;
        return slopes;
    }
}
