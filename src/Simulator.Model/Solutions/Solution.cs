namespace Simulator.Model;

/// <summary>An algorithm's answer: each demand has a circuit or a rejection.</summary>
public sealed record Solution(IReadOnlyList<Circuit> Circuits, IReadOnlyList<Rejection> Rejections)
{
    /// <summary>
    /// No solution that carries the same demands under the same options costs less; for
    /// <c>blocked</c>, none blocks fewer.
    /// </summary>
    public double? Bound { get; init; }

    /// <summary>
    /// The groups that the circuits ride. Null stands for the least that carry them, or for
    /// none in a plan without bands.
    /// </summary>
    public IReadOnlyList<BandGroup>? BandGroups { get; init; }

    /// <summary>Under the objective <c>switches</c>, every node with the switch chosen for it.</summary>
    public IReadOnlyList<Node>? Switches { get; init; }

    /// <summary>
    /// In a daemon's plan, a circuit for each <see cref="Spell"/>. <see cref="Circuits"/> has only
    /// each demand's last route.
    /// </summary>
    internal IReadOnlyList<Circuit>? Spells { get; init; }

    /// <summary>
    /// In a daemon's plan, the network through time. No circuit in <see cref="Spells"/> outlasts an era.
    /// </summary>
    internal NetworkHistory? History { get; init; }

    /// <summary>How many demands had only their first option, since there was no time to list the others.</summary>
    internal int Hurried { get; init; }

    /// <summary>Whether it is first fit's, since the algorithm that was asked for had no plan in time.</summary>
    internal bool IsUnsearched { get; init; }

    /// <summary>What was really held, and so is paid for.</summary>
    internal Solution Held => Spells is null ? this : this with { Circuits = Spells, Spells = null };

    /// <summary>What was held in each era, with the network of that time.</summary>
    /// <param name="network">It holds for all time unless there is a <see cref="History"/>.</param>
    internal IEnumerable<(Network Network, Solution Held)> ByEra(Network network)
    {
        var held = Held with { History = null };
        if (History is null)
            return [(network, held)];

        return
            from era in History.Eras
            let circuits = held.Circuits.Where(circuit => era.Window.Overlaps(circuit.Demand.Window))
            let groups = BandGroups?.Select(each => each.During(era)).OfType<BandGroup>()
            select (era.Network, held with { Circuits = [.. circuits], BandGroups = groups?.ToArray() });
    }

    /// <summary>
    /// Whether its bound leaves open that another plan carries more, since one that has a route is rejected.
    /// </summary>
    internal bool MayCarryMore(Objective objective) =>
        objective != Objective.Blocked && Rejections.Any(rejection => rejection.Refusal.Reason == Reason.NoCapacity);

    /// <summary>
    /// The demands that it carries, as a set to plan again: none need keep apart from one that was rejected.
    /// </summary>
    internal Demand[] CarriedDemands()
    {
        Demand[] carried = [.. Circuits.Select(circuit => circuit.Demand).DistinctBy(demand => demand.Id)];
        if (Array.TrueForAll(carried, demand => demand.DiverseFrom.IsEmpty))
            return carried;

        HashSet<string> ids = [.. carried.Select(demand => demand.Id)];
        return Array.ConvertAll(carried, ApartFromCarried);

        Demand ApartFromCarried(Demand demand) =>
            demand with { DiverseFrom = [.. demand.DiverseFrom.Where(ids.Contains)] };
    }

    /// <summary>The <see cref="Demand.Size"/> of the demands that are rejected.</summary>
    internal long Blocked => Rejections.Sum(rejection => (long)rejection.Demand.Size);
}

/// <summary>A demand that is not carried, and why.</summary>
public sealed record Rejection(Demand Demand, Refusal Refusal);
