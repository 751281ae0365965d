namespace Simulator.Planning;

/// <summary>Chooses an option for every demand, by loads alone: it knows nothing of wavelengths, and rejects nothing.</summary>
internal sealed class RouteSearch(Problem problem, Objective objective)
{
    /// <summary>Each demand's options, in the order of the problem's demands. By default those of the problem, and the incumbent's.</summary>
    public IReadOnlyList<ImmutableArray<RouteOption>> Options { get; init; } = OptionsOf(problem);

    /// <summary>Where to start, in the order of the problem's demands. The result is no worse. By default the incumbent, or the shortest routes.</summary>
    public IReadOnlyList<RouteOption>? Start { get; init; } = problem.Incumbent?.Select(RouteOption.Of).ToArray();

    /// <summary>What each link's load should keep within, before all else.</summary>
    public Func<Link, int> Capacity { get; init; } = problem.Network.Capacity;

    /// <summary>A factor on the work budget, for a caller to whom this search is only one step.</summary>
    public double Effort { get; init; } = 1;

    public Routing Run(SearchControl control)
    {
        var model = LoadModelling.Of(problem, Options, new Goal(objective, Capacity));
        var outcome = Annealer.Run(model, model.Encode(Start), problem, Effort, control);
        return new Routing(model.Decode(outcome.Choices), outcome.Score, 0);
    }

    public static ImmutableArray<RouteOption>[] OptionsOf(Problem problem) =>
    [
        .. problem.Demands.Select((demand, index) =>
        {
            var (listed, own) = (problem.OptionsOf(demand), problem.Incumbent is null ? null : RouteOption.Of(problem.Incumbent[index]));
            return own is null || listed.Contains(own) ? listed : listed.Add(own);
        }),
    ];
}

/// <param name="Chosen">An option for each of the problem's demands, in their order.</param>
/// <param name="Bound">No choice among the same options costs less.</param>
internal sealed record Routing(RouteOption[] Chosen, Score Score, long Bound)
{
    /// <summary>Circuits without wavelengths.</summary>
    public Circuit[] CircuitsOf(Problem problem) => [.. problem.Demands.Select((demand, index) => Chosen[index].For(demand))];
}
