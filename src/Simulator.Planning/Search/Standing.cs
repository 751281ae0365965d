using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Search;

/// <summary>How solutions rank: first by the lightpaths that they block, and then by <see cref="Occupancy.Value"/>.</summary>
internal readonly record struct Standing(long Blocked, double Value)
{
    public static Standing Of(Problem problem, Solution solution) =>
        new(BlockedBy(solution), problem.Fixed.Add(solution.Circuits).Value);

    public static long BlockedBy(Solution solution) => solution.Rejections.Sum(rejection => (long)rejection.Demand.Lightpaths);

    /// <summary>The solution that was found if it beats the one that is known, and otherwise that.</summary>
    public static Solution Better(Problem problem, Solution known, Solution? found) =>
        found is not null && Of(problem, found).Beats(Of(problem, known)) ? found : known;

    public bool Beats(Standing other) => Blocked != other.Blocked ? Blocked < other.Blocked : Value < other.Value;
}
