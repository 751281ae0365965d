using Simulator.Planning.Core;
using Simulator.Planning.Search;
using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Tests;

/// <summary>The best plan of a tiny problem, by trying every route and every set of wavelengths.</summary>
internal static class Exhaustive
{
    public static Score Best(Problem problem)
    {
        var best = new Score(0, long.MaxValue, 0);
        Visit(Tangle.ByPlanRules(problem.Fixed), 0, 0);
        return best;

        void Visit(Occupancy occupancy, int next, long blocked)
        {
            if (!new Score(0, blocked, problem.Costs.ValueOf(occupancy)).Beats(best))
                return;
            if (next == problem.Demands.Count)
            {
                best = new Score(0, blocked, problem.Costs.ValueOf(occupancy));
                return;
            }
            foreach (var circuit in Circuits(problem, problem.Demands[next]).Where(occupancy.Admits))
                Visit(occupancy.Add(circuit), next + 1, blocked);
            Visit(occupancy, next + 1, blocked + problem.Demands[next].Lightpaths);
        }
    }

    private static IEnumerable<Circuit> Circuits(Problem problem, Demand demand) =>
        from option in problem.OptionsOf(demand)
        from working in Ways(problem, demand, option.Working)
        from backup in option.Backup is null ? [null] : Ways(problem, demand, option.Backup).Cast<Way?>()
        select new Circuit(demand, working, backup);

    private static IEnumerable<Way> Ways(Problem problem, Demand demand, Route route) => problem.Options.Conversion == Conversion.Full
        ? [new Way(route)]
        : Sets(problem.Network.Capacity(route), demand.Lightpaths).Select(wavelengths => new Way(route, wavelengths));

    private static IEnumerable<ImmutableArray<int>> Sets(int under, int size) => size == 0
        ? [[]]
        : Enumerable.Range(0, under).SelectMany(highest => Sets(highest, size - 1).Select(lower => lower.Add(highest)));
}
