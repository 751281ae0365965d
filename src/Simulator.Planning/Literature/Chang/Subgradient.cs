using Simulator.Planning.Problems.Routing;
using Simulator.Planning.Problems.Switches;
using Simulator.Planning.Problems.Wavelengths;

namespace Simulator.Planning.Literature;

/// <summary>
/// The Lagrangean dual, and its subgradient steps (Chang's §3.3). Of scheduled requests it takes those of the busiest instant, since
/// switches that carry everything carry them.
/// </summary>
/// <remarks>
/// The dual is as strong as the linear relaxation, in which a fibre switch may give each turn the share of a fibre that the turn carries.
/// So it rises above fibre switches everywhere only where the links cannot hold the requests. Its worth is in the multipliers.
/// </remarks>
internal sealed class Subgradient
{
    /// <summary>Keeps the tolls of a route within 64 bits. Any multipliers give a bound, so this cannot make it wrong.</summary>
    private const long MostMultiplier = 1L << 38;

    private readonly SwitchProblem problem;
    private readonly List<Request> busiest;
    private readonly Multipliers multipliers;
    private readonly PathSubproblem paths;
    private readonly SwitchSubproblem switches;
    private readonly int[] subgradient;
    private readonly int patience;
    private double scalar;
    private long value, best;
    private int stale;

    /// <param name="scalar">The step scalar at the start.</param>
    /// <param name="patience">The iterations with no gain after which it is halved.</param>
    public Subgradient(SwitchProblem problem, double scalar, int patience)
    {
        (this.problem, this.scalar, this.patience, multipliers) = (problem, scalar, patience, new Multipliers(problem.Fabric));
        (paths, switches) = (new PathSubproblem(problem.Fabric, multipliers), new SwitchSubproblem(problem.Fabric, multipliers));
        busiest = Overlaps.Crests(problem.Requests).MaxBy(crest => crest.Sum(request => (long)request.Lightpaths))!;
        (subgradient, best) = (new int[multipliers.Values.Length], problem.FewestPorts * Multipliers.Port);
    }

    /// <summary>The dual at the last multipliers, in ports.</summary>
    public double Value => (double)value / Multipliers.Port;

    /// <summary>Its highest value so far, in whole ports.</summary>
    public long Bound => (best + Multipliers.Port - 1) / Multipliers.Port;

    /// <summary>Roughly, the turns that one iteration looks at.</summary>
    public double WorkPerIteration => problem.Fabric.Turns * (
        (double)problem.Fabric.Wavelengths * (10 + busiest.DistinctBy(request => request.Destination).Count())
        + 8.0 * busiest.Sum(request => (long)request.Lightpaths));

    /// <summary>Solves both subproblems. Gives the switches that the second chose, and the tolls that the first paid.</summary>
    public (int[] Widths, LayerTolls[] Tolls) Relax()
    {
        var fabric = problem.Fabric;
        var (widths, tolls) = (new int[fabric.Links], LayerTolls.Of(fabric, multipliers));
        Array.Clear(subgradient);
        for (var wavelength = 0; wavelength < fabric.Wavelengths; wavelength++)
            subgradient.AsSpan(multipliers.Link(wavelength, 0), fabric.Links).Fill(-1);
        foreach (var request in busiest)
            paths.Solve(request, tolls, subgradient);
        for (var node = 0; node < fabric.Exits.Length; node++)
        {
            var width = switches.Solve(node, subgradient);
            Array.ForEach(fabric.Exits[node], end => widths[end] = width);
        }

        value = fabric.Ports(widths) * Multipliers.Port;
        for (var arc = 0; arc < subgradient.Length; arc++)
            value += multipliers.Values[arc] * subgradient[arc];
        (best, stale) = value > best ? (value, 0) : (best, stale + 1);
        if (stale >= patience)
            (scalar, stale) = (scalar / 2, 0);
        return (widths, tolls);
    }

    /// <summary>Moves the multipliers along the last subgradient, the further the more the dual lies below the cost of a design.</summary>
    /// <returns>False once the step is too small to move any, so that every later iteration would be the same.</returns>
    public bool Step(long ports)
    {
        var slopes = Slopes();
        var norm = slopes.Sum(slope => slope * slope);
        var (size, values) = (norm == 0 ? 0 : scalar * Math.Max(0, ports * Multipliers.Port - value) / norm, multipliers.Values);
        var moved = false;
        for (var arc = 0; arc < values.Length; arc++)
        {
            var next = Math.Clamp(values[arc] + (long)Math.Round(size * slopes[arc]), 0, MostMultiplier);
            (moved, values[arc]) = (moved || next != values[arc], next);
        }
        return moved;
    }

    /// <summary>
    /// While all wavelengths have the same multipliers, the subproblems' choice among them is a tie. The mean over all those choices is a
    /// subgradient too, and keeps them the same. The first choice alone scatters a request's lightpaths over the bands.
    /// </summary>
    private double[] Slopes()
    {
        var stretch = subgradient.Length / problem.Fabric.Wavelengths;
        var (sums, slopes) = (new long[stretch], new double[subgradient.Length]);
        for (var arc = 0; arc < slopes.Length; arc++)
            sums[arc % stretch] += subgradient[arc];
        for (var arc = 0; arc < slopes.Length; arc++)
            slopes[arc] = (double)sums[arc % stretch] / problem.Fabric.Wavelengths;
        return slopes;
    }
}
