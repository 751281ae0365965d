using Simulator.Model;
using Simulator.Planning;

namespace Examples;

/// <summary>Gives each demand the option with the fewest hops, and leaves the wavelengths to sldsim.</summary>
public sealed class FewestHops : IAlgorithm
{
    public string Name => "fewest-hops";

    public IReadOnlyCollection<Objective> Objectives => [Objective.Channels, Objective.Congestion];

    public Solution Solve(Problem problem, SearchControl control)
    {
        var circuits = problem.Demands.Select(demand => problem.OptionsOf(demand).MinBy(Hops)!.For(demand));
        return new Solution([.. circuits], Rejections: []);
    }

    private static int Hops(RouteOption option) => option.Working.Hops + (option.Backup?.Hops ?? 0);
}
