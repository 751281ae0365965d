using Simulator.Planning.Core;
using Simulator.Planning.Search;
using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Tests;

/// <summary>The best plan of a tiny problem, by trying every route and every set of wavelengths.</summary>
internal static class EveryColouring
{
    public static Score Best(Problem problem)
    {
        var best = Score.Worst;
        Visit(Checked.ByPlanRules(problem.Fixed), next: 0, blocked: 0);
        return best;

        void Visit(Occupancy occupancy, int next, long blocked)
        {
            var score = new Score(Overflow: 0, blocked, problem.Costs.ValueOf(occupancy));
            if (!score.Beats(best))
                return;
            if (next == problem.Demands.Count)
            {
                best = score;
                return;
            }

            var demand = problem.Demands[next];
            foreach (var circuit in Circuits(problem, demand).Where(occupancy.Admits))
                Visit(occupancy.Add(circuit), next + 1, blocked);
            Visit(occupancy, next + 1, blocked + demand.Lightpaths);
        }
    }

    private static IEnumerable<Circuit> Circuits(Problem problem, Demand demand) =>
        from option in problem.OptionsOf(demand)
        from working in Ways(problem, demand, option.Working)
        from backup in option.Backup is null ? [null] : Ways(problem, demand, option.Backup).Cast<Way?>()
        select new Circuit(demand, working, backup);

    private static IEnumerable<Way> Ways(Problem problem, Demand demand, Route route)
    {
        if (problem.Options.Conversion == Conversion.Full)
            return [new Way(route)];
        var sets = Sets(problem.Network.Capacity(route), demand.Lightpaths);
        return sets.Select(wavelengths => new Way(route, wavelengths));
    }

    private static IEnumerable<ImmutableArray<int>> Sets(int under, int size)
    {
        if (size == 0)
            return [[]];
        return
            from highest in Enumerable.Range(0, under)
            from lower in Sets(highest, size - 1)
            select lower.Add(highest);
    }
}
