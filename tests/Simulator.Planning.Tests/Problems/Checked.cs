using Simulator.Planning.Search;
using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Tests;

/// <summary>What a solution holds and costs, once it is seen to be one that can be built.</summary>
internal static class Checked
{
    /// <summary>Under full conversion the daemon keeps a margin for duplex circuits, which a plan need not.</summary>
    public static Occupancy ByPlanRules(Occupancy occupancy) => occupancy.With(ContinuousSpectrum.Instance);

    /// <summary>As <see cref="OccupancyOf"/>, and gives what they cost.</summary>
    public static double CostOf(Problem problem, Solution solution) =>
        problem.Costs.ValueOf(OccupancyOf(problem, solution));

    /// <summary>Fails unless each circuit has room beside the others, and gives the occupancy of them all.</summary>
    public static Occupancy OccupancyOf(Problem problem, Solution solution)
    {
        Assert.Equal(problem.Demands.Count, solution.Circuits.Count + solution.Rejections.Count);
        Assert.Empty(Audit.Faults(problem.Network, [.. problem.Fixed.Circuits, .. solution.Circuits], problem.Options));

        var occupancy = problem.Fixed;
        foreach (var circuit in solution.Circuits)
        {
            Assert.True(ByPlanRules(occupancy).Admits(circuit), $"{circuit.Demand.Id} has no room.");
            occupancy = occupancy.Add(circuit);
        }
        return occupancy;
    }
}
