namespace Simulator.Planning.Problems.Switches;

/// <summary>What a route pays. A cost of <see cref="TurnSearch.Closed"/> or more forbids the step.</summary>
/// <remarks>
/// A struct implements it, so that <see cref="TurnSearch"/> is compiled for each with the costs inlined.
/// </remarks>
internal interface ITurnCosts
{
    /// <summary>For adding a lightpath to a link, and crossing it.</summary>
    long Start(int link);

    /// <summary>For a turn, and for crossing the link that it leads to.</summary>
    long Turn(int turn, int leaving);

    /// <summary>No more than the rest of the way costs, from the head of a link.</summary>
    long Ahead(int link);
}
