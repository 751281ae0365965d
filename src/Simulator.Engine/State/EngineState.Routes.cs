using Simulator.Planning.Live;
using Simulator.Planning.Paths;

namespace Simulator.Engine;

// Where a booking may go, and which may be moved: the plan's answers, with what only the bookings know.
internal sealed partial record EngineState
{
    /// <summary>A demand's options, or why it has none. Unless other outages are named, all known ones count.</summary>
    public Candidates CandidatesFor(Demand demand, Outages? outages = null) =>
        Plan.CandidatesFor(demand, outages, RoutesToShun(demand));

    /// <inheritdoc cref="CandidatesFor"/>
    public ImmutableArray<RouteOption> OptionsFor(Demand demand, Outages? outages = null) =>
        Plan.OptionsFor(demand, outages, RoutesToShun(demand));

    /// <summary>
    /// For a booking that is to borrow a route. That need be up for only a part of its window, and keeps apart from the
    /// partners of the whole.
    /// </summary>
    public ImmutableArray<RouteOption> OptionsToBorrow(Demand part) =>
        Plan.OptionsFor(part, outages: null, RoutesToShun(part with { Window = Bookings[part.Id].Rest(Now).Window }));

    /// <summary>Whether a working route shares no span or risk with those that a demand must be diverse from.</summary>
    public bool IsDiverse(Demand demand, Route working) =>
        RoutesToShun(demand).All(other => !Network.Failures.HitBoth(working, other));

    /// <summary>
    /// Whether a working route keeps to all of a demand's terms. Outages count only for what its stretch is measured
    /// by.
    /// </summary>
    public bool AllowsWorking(Demand demand, Route working, Outages outages) =>
        IsDiverse(demand, working) && Plan.AllowsWorking(demand, working, outages, RoutesToShun(demand));

    /// <summary>The plan as a booking sees it when it looks for a place: without its own circuit and claim.</summary>
    public LivePlan PlanWithout(Booking booking)
    {
        var plan = booking.Claim is { } claim ? Plan.RemoveClaim(claim, booking.Circuit) : Plan;
        return booking.Circuit is null ? plan : plan.Remove(booking.Circuit);
    }

    /// <summary>Whether a booking's circuit may move for another's sake, or for cost.</summary>
    public bool MayMove(Circuit circuit)
    {
        var demand = circuit.Demand;
        if (demand.Window.Start <= Now + Options.Freeze || demand.Pinned || !demand.Wavelengths.IsEmpty)
            return false;

        // One that lacks its backup waits for that. Of two that keep apart, neither moves, so no search need know of
        // both.
        var isWhole = demand.IsProtected == (circuit.Backup is not null);
        var isAway = demand.Revert && Bookings[demand.Id].Home is not null;
        return isWhole && !isAway && !PartnersOf(demand).Any();
    }

    /// <summary>
    /// As <see cref="MayMove"/>, for the sake of one demand, whose partners must stay where it keeps apart from them.
    /// </summary>
    public Func<Circuit, bool> MayMoveFor(Demand demand)
    {
        if (demand.DiverseFrom.IsEmpty)
            return MayMove;

        HashSet<string> partners = [.. PartnersOf(demand).Select(partner => partner.Id)];
        return circuit => !partners.Contains(circuit.Demand.Id) && MayMove(circuit);
    }

    public bool HasPartners(string id) =>
        !DiverseFrom.IsEmpty && Bookings.TryGetValue(id, out var booking) && PartnersOf(booking.Demand).Any();

    /// <summary>When the bookings end that a demand must keep apart from.</summary>
    public Instant[] EndsOfPartners(Demand demand) =>
        [.. PartnersOf(demand).Select(partner => partner.Demand.Window.End)];

    /// <summary>Where its partners run, and where they will return to.</summary>
    private ImmutableArray<Route> RoutesToShun(Demand demand)
    {
        if (demand.DiverseFrom.IsEmpty && DiverseFrom.IsEmpty)
            return [];

        var circuits = PartnersOf(demand)
            .SelectMany(partner => new[] { partner.Circuit, partner.Claim?.Circuit })
            .OfType<Circuit>();
        return [.. circuits.Select(circuit => circuit.Working.Route).Distinct()];
    }

    /// <summary>
    /// The bookings that a demand names in <c>diverseFrom</c>, and those that name it. The id of a series stands for
    /// those of its occurrences that overlap the one that names it.
    /// </summary>
    private IEnumerable<Booking> PartnersOf(Demand demand)
    {
        if (demand.DiverseFrom.IsEmpty && DiverseFrom.IsEmpty)
            return [];

        var named = demand.DiverseFrom.Where(Bookings.ContainsKey).Concat(DiverseFrom[demand.Id]);
        var ownSeries = Bookings.GetValueOrDefault(demand.Id)?.Series;
        var ofNamedSeries = demand.DiverseFrom.SelectMany(id => Series.Overlapping(id, demand.Window));
        var namingOwnSeries = ownSeries is null ? [] : DiverseFrom.Overlapping(ownSeries, demand.Window);
        var partners = named.Concat(ofNamedSeries).Concat(namingOwnSeries);
        return partners.Where(id => id != demand.Id).Select(id => Bookings[id]);
    }
}
