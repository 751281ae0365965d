namespace Simulator.Model;

/// <summary>
/// A solution as files and HTTP give it: by ids alone, so it can be read without its network and checked against any.
/// </summary>
/// <param name="Options">The options that shaped it, the objective and conversion among them.</param>
/// <param name="Cost">The costs that it states.</param>
public sealed record Plan(
    PlanningOptions Options,
    Cost Cost,
    IReadOnlyList<PlanCircuit> Circuits,
    IReadOnlyList<PlanRejection> Rejected)
{
    /// <inheritdoc cref="Solution.Bound"/>
    public double? Bound { get; init; }

    /// <summary>Null in a plan without bands.</summary>
    public IReadOnlyList<PlanBandGroup>? BandGroups { get; init; }

    /// <inheritdoc cref="Solution.Switches"/>
    public IReadOnlyList<Node>? Switches { get; init; }

    /// <summary>Null in a plan that does not come from a file that has one.</summary>
    internal PlanSurvey? Survey { get; init; }

    /// <summary>In a daemon's plan, what became of the network that the run began with, in order of time.</summary>
    internal IReadOnlyList<NetworkChange>? NetworkChanges { get; init; }

    /// <summary>Whether a daemon made it. Older releases show that only by the circuits' windows.</summary>
    internal bool IsLive => NetworkChanges is not null || Circuits.Any(circuit => circuit.Window is not null);

    /// <summary>Prices a solution and names its parts.</summary>
    public static Plan Of(Network network, Solution solution, PlanningOptions options)
    {
        var planned = options.Apply(network);
        var grooms = options.Grooms(network);

        // A band size or a rule for drops that shaped the plan is stated, even where it came from the network.
        var stated = grooms || solution.Switches is not null ? options with { BandSize = planned.BandSize } : options;
        if (planned.Drop == DropRule.Whole)
            stated = stated with { Drop = planned.Drop };
        PlanCircuit[] circuits = [.. solution.Circuits.Select(circuit => PlanCircuit.Of(network, circuit))];
        PlanRejection[] rejected = [.. solution.Rejections.Select(PlanRejection.Of)];
        return new Plan(stated, Costing.Of(network, solution, options), circuits, rejected)
        {
            Bound = solution.Bound,
            BandGroups = grooms
                ? [.. BandGroup.Of(planned, solution).Select(group => PlanBandGroup.Of(network, group))]
                : null,
            Switches = solution.Switches,
        };
    }
}

/// <summary>A <see cref="Circuit"/>, by ids.</summary>
public sealed record PlanCircuit(string Demand, int Lightpaths, NamedWay Working)
{
    /// <summary>Only in a network with modes.</summary>
    public double? Gbps { get; init; }

    public Protection Protection { get; init; }

    public NamedWay? Backup { get; init; }

    /// <summary>In a daemon's plan, the window that the demand had in the end.</summary>
    public Window? Window { get; init; }

    /// <summary>
    /// In a daemon's plan, all that the demand held, unless that is just this circuit for its whole window.
    /// </summary>
    internal IReadOnlyList<Spell>? Spells { get; init; }

    /// <summary>
    /// Whether the demand was changed, or submitted again after a rejection. Then its spells state what it asked for.
    /// </summary>
    internal bool IsChanged { get; init; }

    /// <summary>Stated for a demand that was changed: two submissions of its id may have run opposite ways.</summary>
    internal string? Source { get; init; }

    internal static PlanCircuit Of(Network network, Circuit circuit)
    {
        var (demand, working, backup) = circuit;
        return new PlanCircuit(demand.Id, demand.Lightpaths, NamedWay.Of(network, demand, working))
        {
            Gbps = demand.Gbps,
            Protection = demand.Protection ?? Protection.None,
            Backup = backup is null ? null : NamedWay.Of(network, demand, backup),
        };
    }
}

/// <summary>A <see cref="Rejection"/>, by id.</summary>
public sealed record PlanRejection(string Demand, Reason Reason, string? Message = null)
{
    /// <summary>In a daemon's plan, what it adds to the cost <c>blocked</c>, if anything.</summary>
    internal int? Blocked { get; init; }

    internal static PlanRejection Of(Rejection rejection) =>
        new(rejection.Demand.Id, rejection.Refusal.Reason, rejection.Refusal.Message);
}
