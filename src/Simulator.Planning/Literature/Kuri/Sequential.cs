using Simulator.Planning.Costs;
using Simulator.Planning.Problems.Wavelengths;
using Simulator.Planning.Search;

namespace Simulator.Planning.Literature;

/// <summary>
/// Kuri's sRWA (§5.4.3). The demands with the most lightpaths on the longest routes go first. Each takes the route on which first fit
/// ends on the lowest wavelength, and of equal ones the shortest.
/// </summary>
internal sealed class Sequential : IAlgorithm
{
    private const int UsualRoutes = 10;

    public string Name => "sequential";

    public IReadOnlyCollection<Objective> Objectives { get; } =
        [Objective.Channels, Objective.Congestion, Objective.Wavelengths, Objective.Blocked];

    public PlanningOptions Prepare(PlanningOptions options) =>
        options with { Paths = options.Paths is null ? UsualRoutes : options.ListedPaths };

    public Solution Solve(Problem problem, SearchControl control)
    {
        var solution = problem.Options.Conversion == Conversion.None ? ByWavelength(problem, control) : ByLoad(problem, control);
        return problem.Incumbent is { } incumbent && solution.Rejections.Count > 0 ? new Solution(incumbent, []) : solution;
    }

    private static int Weight(Problem problem, Demand demand) =>
        demand.Lightpaths * problem.OptionsOf(demand).Max(option => option.Working.Hops);

    /// <summary>Once told to stop, it hurries: each demand that is left takes its first option with room.</summary>
    private static Circuit? Lowest(IEnumerable<Circuit?> fits, Func<Circuit, int> rank, SearchControl control) =>
        control.ShouldStop ? fits.OfType<Circuit>().FirstOrDefault() : fits.OfType<Circuit>().MinBy(rank);

    private static Solution ByWavelength(Problem problem, SearchControl control)
    {
        var table = new WavelengthTable(problem);
        foreach (var assignment in table.Assignments.OrderByDescending(assignment => Weight(problem, assignment.Demand)))
        {
            if (Lowest(problem.OptionsOf(assignment.Demand).Select(option => table.Fit(assignment, option)), Highest, control) is { } circuit)
                table.Assign(assignment, circuit);
        }
        return table.Solution;

        static int Highest(Circuit circuit) => Math.Max(circuit.Working.Wavelengths[^1], circuit.Backup?.Wavelengths[^1] ?? 0);
    }

    /// <summary>With conversion, the load on a route's busiest link stands for the wavelength at which first fit would end.</summary>
    private static Solution ByLoad(Problem problem, SearchControl control)
    {
        var (occupancy, circuits, rejections) = (problem.Fixed, new List<Circuit>(), new List<Rejection>());
        foreach (var demand in problem.Demands.OrderByDescending(demand => Weight(problem, demand)))
        {
            if (Lowest(problem.OptionsOf(demand).Select(option => occupancy.Fit(demand, option)), Busiest, control) is { } circuit)
            {
                occupancy = occupancy.Add(circuit);
                circuits.Add(circuit);
            }
            else
            {
                rejections.Add(Problem.NoCapacity(demand));
            }
        }
        return new Solution(circuits, rejections);

        int Busiest(Circuit circuit) => circuit.Working.Route.Fibres(circuit.Demand.Duplex)
            .Concat(circuit.Backup?.Route.Fibres(circuit.Demand.Duplex) ?? [])
            .Max(link => occupancy[link].LoadIn(circuit.Demand.Window));
    }
}
