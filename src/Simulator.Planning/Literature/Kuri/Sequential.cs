using Simulator.Planning.Problems.Wavelengths;
using Simulator.Planning.Search;
using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Literature;

/// <summary>
/// Kuri's sRWA (§5.4.3). The demands with the most lightpaths on the longest routes go first. Each takes the route on
/// which first fit ends on the lowest wavelength, and of equal ones the shortest.
/// </summary>
internal sealed class Sequential : IAlgorithm
{
    /// <summary>The routes listed for each demand, unless the options give a number.</summary>
    private const int UsualRoutes = 10;

    public string Name => "sequential";

    public IReadOnlyCollection<Objective> Objectives { get; } =
        [Objective.Channels, Objective.Congestion, Objective.Wavelengths, Objective.Blocked];

    public PlanningOptions Prepare(PlanningOptions options) =>
        options with { Paths = options.Paths is null ? UsualRoutes : options.ListedPaths };

    public Solution Solve(Problem problem, SearchControl control)
    {
        var solution = problem.Options.Conversion == Conversion.None
            ? ByWavelength(problem, control)
            : ByLoad(problem, control);

        // The daemon's bookings may not be rejected, so there a plan that rejects is of no use.
        if (problem.Incumbent is { } incumbent && solution.Rejections.Count > 0)
            return new Solution(incumbent, []);
        return solution;
    }

    private static int Weight(Problem problem, Demand demand) =>
        problem.OptionsOf(demand).Max(option => option.WorkingClaim(demand).Width * option.Working.Hops);

    /// <summary>Once told to stop, it hurries: each demand that is left takes its first option with room.</summary>
    /// <param name="fits">A demand's circuit on each option, or null where that has no room.</param>
    private static Circuit? Lowest(IEnumerable<Circuit?> fits, Func<Circuit, int> heightOf, SearchControl control)
    {
        var withRoom = fits.OfType<Circuit>();
        return control.ShouldStop ? withRoom.FirstOrDefault() : withRoom.MinBy(heightOf);
    }

    private static Solution ByWavelength(Problem problem, SearchControl control)
    {
        var table = new WavelengthTable(problem);
        foreach (var assignment in table.Assignments.OrderByDescending(each => Weight(problem, each.Demand)))
        {
            control.Deadline.ThrowIfPassed();
            var fits = problem.OptionsOf(assignment.Demand).Select(option => table.Fit(assignment, option));
            if (Lowest(fits, fit => fit.Ceiling, control) is { } circuit)
                table.Assign(assignment, circuit);
        }
        return table.Solution;
    }

    /// <summary>
    /// With conversion, the load on the busiest link stands for the wavelength at which first fit would end.
    /// </summary>
    private static Solution ByLoad(Problem problem, SearchControl control)
    {
        var occupancy = problem.Fixed;
        var circuits = new List<Circuit>();
        var rejections = new List<Rejection>();
        foreach (var demand in problem.Demands.OrderByDescending(demand => Weight(problem, demand)))
        {
            control.Deadline.ThrowIfPassed();
            var fits = problem.OptionsOf(demand).Select(option => occupancy.Fit(demand, option));
            if (Lowest(fits, fit => BusiestLoad(occupancy, fit), control) is { } circuit)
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
    }

    private static int BusiestLoad(Occupancy occupancy, Circuit circuit)
    {
        var claims = RouteOption.Of(circuit).ClaimsOf(occupancy.Network, circuit.Demand);
        return claims.Max(claim => claim.Fibres.Max(link => occupancy[link].LoadIn(claim.Window)));
    }
}
