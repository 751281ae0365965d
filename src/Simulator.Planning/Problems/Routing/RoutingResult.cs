namespace Simulator.Planning.Problems.Routing;

/// <summary>What a <see cref="RoutingSearch"/> has found.</summary>
/// <param name="Chosen">An option for each of the problem's demands, in their order.</param>
/// <param name="Bound">No choice among the same options costs less.</param>
internal sealed record RoutingResult(RouteOption[] Chosen, Score Score, long Bound)
{
    /// <summary>Whether it is known that no demand has a shorter option that would cost no more.</summary>
    public bool HasNoNeedlessDetour { get; init; }

    /// <summary>
    /// Whether these are only the shortest routes, since the deadline passed before a search could start.
    /// </summary>
    public bool IsUnsearched { get; init; }

    /// <summary>Circuits without wavelengths.</summary>
    public Circuit[] CircuitsOf(Problem problem) => problem.CircuitsOn(Chosen);
}
