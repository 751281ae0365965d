using System.Collections.Immutable;

namespace Simulator.Model;

/// <summary>A solution as files and HTTP give it: by ids alone, so it can be read without its network and checked against any.</summary>
/// <param name="Options">The options that shaped it, the objective and conversion among them.</param>
/// <param name="Cost">The costs that it states.</param>
public sealed record Plan(PlanningOptions Options, Cost Cost, IReadOnlyList<PlanCircuit> Circuits, IReadOnlyList<PlanRejection> Rejected)
{
    /// <inheritdoc cref="Solution.Bound"/>
    public double? Bound { get; init; }

    /// <summary>Null in a plan without bands.</summary>
    public IReadOnlyList<PlanBandGroup>? BandGroups { get; init; }

    /// <inheritdoc cref="Solution.Switches"/>
    public IReadOnlyList<Node>? Switches { get; init; }

    /// <summary>Prices a solution and names its parts.</summary>
    public static Plan Of(Network network, Solution solution, PlanningOptions options) => new(
        options.Grooms(network) || solution.Switches is not null ? options with { BandSize = options.Apply(network).BandSize } : options,
        Costing.Of(network, solution, options),
        [.. solution.Circuits.Select(circuit => PlanCircuit.Of(network, circuit))],
        [.. solution.Rejections.Select(each => new PlanRejection(each.Demand.Id, each.Refusal.Reason, each.Refusal.Message))])
    {
        Bound = solution.Bound,
        BandGroups = options.Grooms(network)
            ? [.. (solution.BandGroups ?? BandGroup.Under(options.Apply(network), solution.Circuits)).Select(
                group => PlanBandGroup.Of(network, group))]
            : null,
        Switches = solution.Switches,
    };
}

/// <summary>A <see cref="Circuit"/>, by ids.</summary>
public sealed record PlanCircuit(string Demand, int Lightpaths, NamedWay Working)
{
    public Protection Protection { get; init; }

    public NamedWay? Backup { get; init; }

    /// <summary>In a daemon's plan, the window that the demand had in the end.</summary>
    public Window? Window { get; init; }

    internal static PlanCircuit Of(
        Network network, Circuit circuit) => new(circuit.Demand.Id, circuit.Demand.Lightpaths, NamedWay.Of(network, circuit.Working))
        {
            Protection = circuit.Demand.Protection ?? Protection.None,
            Backup = circuit.Backup is { } backup ? NamedWay.Of(network, backup) : null,
        };
}

/// <summary>A <see cref="Rejection"/>, by id.</summary>
public sealed record PlanRejection(string Demand, Reason Reason, string? Message = null);

/// <summary>A <see cref="Way"/>, by ids: the spans from the source on, and the wavelengths unless conversion is full.</summary>
public sealed record NamedWay(ImmutableArray<string> Route, ImmutableArray<int>? Wavelengths = null)
{
    /// <summary>The ids of the band groups that it rides, in order.</summary>
    public ImmutableArray<string>? BandGroups { get; init; }

    /// <summary>For each of <see cref="BandGroups"/>, how many spans of the route it covers.</summary>
    public ImmutableArray<int>? BandHops { get; init; }

    private ImmutableArray<Ride> Rides =>
        BandGroups is { } groups ? [.. groups.Zip(BandHops ?? [], (group, hops) => new Ride(group, hops))] : [];

    internal static NamedWay Of(
        Network network, Way way) => new(network.SpanIds(way.Route), way.Wavelengths.IsEmpty ? null : way.Wavelengths)
        {
            BandGroups = way.GroupIds,
            BandHops = way.Rides.IsEmpty ? null : ImmutableArray.CreateRange(way.Rides, ride => ride.Hops),
        };

    /// <summary>Null if the spans do not form a route from the source.</summary>
    internal Way? Resolve(Network network, string source) =>
        network.Follow(source, Route) is { } route ? new Way(route, Wavelengths?.Sort() ?? []) { Rides = Rides } : null;
}
