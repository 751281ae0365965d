namespace Simulator.Planning.Core;

/// <summary>
/// How every search ranks plans. Lower is better: fitting comes first, then carrying, and then the cost.
/// </summary>
/// <param name="Overflow">The load above capacity, in a search that may pass through plans that do not fit.</param>
/// <param name="Blocked">The <see cref="Demand.Size"/> of the demands that are not carried.</param>
internal readonly record struct Score(long Overflow, long Blocked, double Cost)
{
    /// <summary>Every plan beats it.</summary>
    public static Score Worst { get; } = new(long.MaxValue, long.MaxValue, double.PositiveInfinity);

    /// <summary>That of a plan that fits, and carries everything.</summary>
    public static Score OfCost(double cost) => new(Overflow: 0, Blocked: 0, cost);

    /// <summary>That of a plan that fits, where the cost is of no interest.</summary>
    public static Score OfBlocked(long blocked) => new(Overflow: 0, blocked, double.PositiveInfinity);

    public bool Beats(Score other)
    {
        if (Overflow != other.Overflow)
            return Overflow < other.Overflow;
        if (Blocked != other.Blocked)
            return Blocked < other.Blocked;
        return Cost < other.Cost;
    }

    /// <summary>Whether it is as good as a bound.</summary>
    public bool Meets(Score bound) => !bound.Beats(this);
}
