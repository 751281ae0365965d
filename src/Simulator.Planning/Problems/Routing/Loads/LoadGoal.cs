namespace Simulator.Planning.Problems.Routing;

/// <summary>What a <see cref="LoadModel"/> prices, and what it limits.</summary>
/// <param name="IsCongestion">Whether the highest load of all is paid for. Otherwise each link's channels are.</param>
internal readonly record struct LoadGoal(bool IsCongestion)
{
    public static LoadGoal Channels => new(IsCongestion: false);

    /// <summary>What each link's load must keep within. Null is no limit.</summary>
    public Func<Link, int>? Capacity { get; init; }

    /// <summary>Whether a demand may go without an option.</summary>
    public bool MayReject { get; init; }

    /// <summary>Channels stand in for every objective that loads alone cannot price.</summary>
    public static LoadGoal For(Objective objective) => new(objective == Objective.Congestion);
}
