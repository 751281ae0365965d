using Simulator.Planning.Search;

namespace Simulator.Planning.Tests;

/// <summary>Brute force for channels and congestion, priced from scratch.</summary>
internal static class EveryRouting
{
    /// <summary>Tries every option, and rejection, for every demand. It knows loads and not wavelengths.</summary>
    public static (long Blocked, double Value) Best(
        Network network,
        IReadOnlyList<Demand> demands,
        PlanningOptions options)
    {
        var (problem, _) = Problem.Offline(network, demands, options);
        var best = (Blocked: long.MaxValue, Value: 0.0);
        Extend([], []);
        return best;

        bool Overflows(Circuit[] circuits) =>
            LinkLoad.OfAll(network, circuits).Any(load => load.Busiest > network.Capacity(load.Link));

        void Extend(Circuit[] circuits, Rejection[] rejections)
        {
            var rank = Rank(network, new Solution(circuits, rejections), options);
            if (rank.CompareTo(best) >= 0 || Overflows(circuits))
                return;
            if (problem.Demands.ElementAtOrDefault(circuits.Length + rejections.Length) is not { } next)
            {
                best = rank;
                return;
            }
            foreach (var option in problem.OptionsOf(next))
                Extend([.. circuits, option.For(next)], rejections);
            Extend(circuits, [.. rejections, Problem.NoCapacity(next)]);
        }
    }

    public static (long Blocked, double Value) Rank(Network network, Solution solution, PlanningOptions options)
    {
        var cost = Costing.Of(network, solution, options);
        var value = options.Objective == Objective.Congestion ? cost.Congestion : cost.Channels;
        return (cost.Blocked!.Value, value!.Value);
    }
}
