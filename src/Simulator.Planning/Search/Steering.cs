using Simulator.Planning.Paths;
using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Search;

/// <summary>
/// Settles, before an offline search, the terms that it does not know. Demands that state their wavelengths are placed,
/// in the order given. Demands that must keep apart are each confined to options that suit all of the other's.
/// </summary>
internal sealed class Steering
{
    /// <summary>How many routes a demand tries, to get out of its partner's way.</summary>
    private const int RoutesTried = 16;

    private static readonly Refusal StatedTaken =
        new(Reason.NoCapacity, "Its stated wavelengths are not free for the whole window.");

    private readonly Surroundings empty;
    private readonly SearchControl control;
    private readonly Partners partners;
    private readonly OrderedDictionary<string, Circuit> placed = [];
    private readonly List<Rejection> rejections = [];

    /// <summary>Those of the placed circuits that have room. The search may yet find some for the others.</summary>
    private readonly HashSet<Circuit> held = [];

    private Occupancy occupancy;

    private Steering(Surroundings empty, IReadOnlyList<Demand> demands, SearchControl control)
    {
        this.control = control;
        this.empty = empty;
        partners = new Partners(demands);
        occupancy = empty.Fixed;
    }

    /// <summary>The problem that is left to search, and the answers that are settled.</summary>
    /// <param name="demands">Each has an option in the empty network.</param>
    /// <param name="hurried">By id, the only options of those that there was no time to list in full.</param>
    public static (Problem Problem, Solution Settled) Settle(
        Surroundings empty,
        IReadOnlyList<Demand> demands,
        Dictionary<string, ImmutableArray<RouteOption>> hurried,
        SearchControl control)
    {
        var steering = new Steering(empty, demands, control);
        foreach (var demand in demands.Where(demand => !demand.Wavelengths.IsEmpty))
            steering.PlaceStated(demand);
        var around = empty with { Fixed = steering.occupancy };
        Circuit[] stated = [.. steering.placed.Values];

        // Those that have only one route choose first.
        var open = demands.Where(demand => demand.Wavelengths.IsEmpty).ToList();
        foreach (var demand in open.Where(steering.partners.Has).OrderBy(demand => demand.Route.IsEmpty))
            steering.PlaceApart(demand);

        HashSet<string> rejected = [.. steering.rejections.Select(rejection => rejection.Demand.Id)];
        open.RemoveAll(demand => rejected.Contains(demand.Id));
        var confined = steering.Confine(open);
        foreach (var (id, options) in hurried)
            confined.TryAdd(id, options);

        var problem = new Problem(around with { Confined = confined }, open);
        return (problem, new Solution(stated, steering.rejections));
    }

    private void PlaceStated(Demand demand)
    {
        var (options, refusal) = CandidatesFor(demand);
        if (refusal is not null)
            rejections.Add(new Rejection(demand, refusal));
        else if (occupancy.FitFirst(demand, options) is null)
            rejections.Add(new Rejection(demand, StatedTaken));
        else
            Place(demand, options);
    }

    /// <summary>If it finds no room apart from its partners, each of them in turn tries its other routes.</summary>
    private void PlaceApart(Demand demand)
    {
        var (options, refusal) = CandidatesFor(demand);
        if (occupancy.FitFirst(demand, options) is null && TryMovingAPartner(demand, needsRoom: true))
            return;
        if (refusal is null)
            Place(demand, options);
        else if (!TryMovingAPartner(demand, needsRoom: false))
            rejections.Add(new Rejection(demand, refusal));
    }

    private bool TryMovingAPartner(Demand demand, bool needsRoom)
    {
        foreach (var partner in PlacedPartnersOf(demand).Where(MayMove).ToList())
        {
            Lift(partner.Demand);
            foreach (var option in CandidatesFor(partner.Demand, RoutesTried).Options)
            {
                if (TryBoth(partner.Demand, option, demand, needsRoom))
                    return true;
            }

            Place(partner.Demand, [RouteOption.Of(partner)]);
        }
        return false;
    }

    private bool TryBoth(Demand partner, RouteOption option, Demand demand, bool needsRoom)
    {
        if (needsRoom && occupancy.Fit(partner, option) is null)
            return false;

        Place(partner, [option]);
        var options = CandidatesFor(demand).Options;
        if (options.IsEmpty || (needsRoom && occupancy.FitFirst(demand, options) is null))
        {
            Lift(partner);
            return false;
        }

        Place(demand, options);
        return true;
    }

    /// <summary>
    /// A stretch is measured by the shortest route that keeps clear of the partners, so those must then stay.
    /// </summary>
    private bool MayMove(Circuit circuit) =>
        circuit.Demand.Route.IsEmpty
        && !PlacedPartnersOf(circuit.Demand).Any(partner => double.IsFinite(empty.Options.StretchOf(partner.Demand)));

    /// <summary>
    /// Each keeps the option that it has, first, and gains those that suit all that its partners may take.
    /// </summary>
    private Dictionary<string, ImmutableArray<RouteOption>> Confine(List<Demand> open)
    {
        var allowed = placed.ToDictionary(each => each.Key, each => ImmutableArray.Create(RouteOption.Of(each.Value)));
        foreach (var circuit in placed.Values.Where(MayMove))
        {
            var demand = circuit.Demand;
            if (control.IsOverdue || double.IsFinite(empty.Options.StretchOf(demand)))
                continue;

            var theirs = PlacedPartnersOf(demand)
                .SelectMany(partner => allowed[partner.Demand.Id])
                .Select(option => option.Working);
            allowed[demand.Id] =
                [.. allowed[demand.Id].Union(empty.Routes.OptionsFor(demand, Outages.None, apartFrom: [.. theirs]))];
        }

        // The searches for switches find their own routes, and cannot be told of nodes to pass.
        if (empty.Options.Objective == Objective.Switches)
        {
            foreach (var demand in open.Where(demand => !demand.Via.IsEmpty))
                allowed.TryAdd(demand.Id, empty.OptionsOf(demand));
        }

        return open
            .Where(demand => allowed.ContainsKey(demand.Id))
            .ToDictionary(demand => demand.Id, demand => allowed[demand.Id]);
    }

    private Candidates CandidatesFor(Demand demand, int? count = null)
    {
        control.ThrowIfGivenUp();
        ImmutableArray<Route> apartFrom = [.. PlacedPartnersOf(demand).Select(partner => partner.Working.Route)];
        return empty.Routes.For(demand, Outages.None, count, apartFrom);
    }

    private IEnumerable<Circuit> PlacedPartnersOf(Demand demand) =>
        partners[demand.Id].Where(placed.ContainsKey).Select(id => placed[id]);

    private void Place(Demand demand, ImmutableArray<RouteOption> options)
    {
        var fitting = occupancy.FitFirst(demand, options);
        placed[demand.Id] = fitting ?? options[0].For(demand);
        if (fitting is null)
            return;

        held.Add(fitting);
        occupancy = occupancy.Add(fitting);
    }

    private void Lift(Demand demand)
    {
        placed.Remove(demand.Id, out var circuit);
        if (held.Remove(circuit!))
            occupancy = occupancy.Remove(circuit!);
    }
}
