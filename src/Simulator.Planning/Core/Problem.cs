namespace Simulator.Planning;

/// <summary>
/// Demands to place in a network. Offline the network is empty. In the daemon the demands are the bookings that may
/// still move, each has a circuit already, and the rest hold their channels around them.
/// </summary>
public sealed class Problem
{
    internal Problem(ISurroundings surroundings, IReadOnlyList<Demand> demands)
    {
        Surroundings = surroundings;
        Demands = demands;
        Network = surroundings.Network;
        Options = surroundings.Options;
        Seed = Options.Seed;
    }

    public Network Network { get; }

    public PlanningOptions Options { get; }

    /// <summary>Each names its protection, and has at least one option.</summary>
    public IReadOnlyList<Demand> Demands { get; }

    /// <summary>What to seed the search with. In the daemon it differs from one re-plan to the next.</summary>
    public long Seed { get; internal init; }

    /// <summary>
    /// In the daemon, the circuit that each demand has now, in the order of <see cref="Demands"/>. None may be rejected
    /// then.
    /// </summary>
    public IReadOnlyList<Circuit>? Incumbent { get; internal init; }

    internal ISurroundings Surroundings { get; }

    /// <summary>Whether it is the daemon's, and so has an <see cref="Incumbent"/>.</summary>
    internal bool IsLive => Incumbent is not null;

    /// <summary>The rejection of a demand for which the search found no channels.</summary>
    public static Rejection NoCapacity(Demand demand)
    {
        var ends = $"from '{demand.Source}' to '{demand.Destination}'";
        var message = $"No route {ends} has {demand.NeedInWords} free for the whole window.";
        return new Rejection(demand, new Refusal(Reason.NoCapacity, message));
    }

    /// <summary>The routes that a demand may take under the options, shortest working route first.</summary>
    public ImmutableArray<RouteOption> OptionsOf(Demand demand) => Surroundings.OptionsOf(demand);

    /// <summary>
    /// For a pass over demands that may stay rejected: once the deadline has passed, they have no options.
    /// </summary>
    internal Func<Demand, IEnumerable<RouteOption>> OptionsUntil(Deadline deadline) =>
        demand => deadline.HasPassed ? [] : OptionsOf(demand);

    /// <summary>Each demand's first option, in the order of <see cref="Demands"/>.</summary>
    internal RouteOption[] ShortestOptions() => [.. Demands.Select(demand => OptionsOf(demand)[0])];

    /// <summary>On its widest link, no option of a demand takes fewer channels.</summary>
    internal int LeastWidthOf(Demand demand) =>
        demand.Gbps is null ? demand.Lightpaths : OptionsOf(demand).Min(option => option.WorkingClaim(demand).Width);

    /// <summary>The same surroundings and seed, with other demands.</summary>
    internal Problem With(IReadOnlyList<Demand> demands) => new(Surroundings, demands) { Seed = Seed };

    /// <summary>The problem of just the demands that a solution carries, in the order of its circuits.</summary>
    internal Problem CarriedBy(Solution solution) => With([.. solution.Circuits.Select(circuit => circuit.Demand)]);
}
