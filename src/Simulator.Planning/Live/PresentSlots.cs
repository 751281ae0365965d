using Simulator.Planning.Costs;
using Simulator.Planning.Paths;
using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Live;

/// <summary>
/// <see cref="Admission"/> in a network with modes, for unprotected demands that come in the order of their set-ups and
/// never move. Whatever is free at a set-up then stays free, so the present is all the state.
/// </summary>
internal sealed class PresentSlots
{
    private readonly SlotMap map;

    /// <summary>Null for first fit.</summary>
    private readonly CarrierPlacement? placement;

    private readonly List<int> firstSlots = [];
    private readonly List<Lit> fitting = [];

    /// <summary>By the millisecond of their tear-downs.</summary>
    private readonly PriorityQueue<Lit, long> lit = new();

    private PresentSlots(Network network, RouteFinder? routes)
    {
        map = new SlotMap(network);
        placement = routes is null ? null : new CarrierPlacement(map, routes);
    }

    /// <summary>Whether its decisions would be the daemon's.</summary>
    /// <param name="hasNotice">Whether demands come before their set-ups, so that <c>auto</c> could move them.</param>
    public static bool Suits(Network network, PlanningOptions options, bool hasNotice) =>
        CarrierPlacement.Suits(network)
        && options is { Protection: Protection.None, SetupTime.Ticks: 0 }
        && (IsFirstFit(options) || (options is { Algorithm: "auto", Objective: Objective.Blocked } && !hasNotice));

    /// <summary>
    /// A maker of empty networks, and a lister of the options that they take. Both may be shared between threads.
    /// </summary>
    public static (Func<PresentSlots> Empty, Func<Demand, RouteOption[]> OptionsOf) For(
        Network network,
        PlanningOptions options)
    {
        var routes = new RouteFinder(network, options);
        return IsFirstFit(options)
            ? (() => new(network, routes: null), demand => [.. routes.OptionsFor(demand, Outages.None)])
            : (() => new(network, routes), demand => CarrierPlacement.InOrder(routes.OptionsFor(demand, Outages.None)));
    }

    /// <summary>Lights a demand's carriers for a window, if one of its options has room.</summary>
    /// <param name="demand">Its own window plays no part.</param>
    public bool Admit(Demand demand, Window window, RouteOption[] options)
    {
        while (lit.TryPeek(out var ended, out var tearDown) && tearDown <= window.Start.Milliseconds)
        {
            lit.Dequeue();
            foreach (var link in ended.Links)
                map.Release(link, ended.First, ended.End);
        }

        var fits = placement is null
            ? FitFirst(options, demand.Duplex)
            : FitBest(demand with { Window = window }, options);
        if (!fits)
            return false;

        foreach (var carrier in fitting)
        {
            lit.Enqueue(carrier, window.End.Milliseconds);
            foreach (var link in carrier.Links)
                map.Take(link, carrier.First, carrier.End, window.End);
        }

        return true;
    }

    private static bool IsFirstFit(PlanningOptions options) => options.Algorithm == "first-fit";

    private bool FitBest(Demand demand, RouteOption[] options)
    {
        fitting.Clear();
        foreach (var segment in placement!.Choose(demand, options)?.Working.Segments ?? [])
        {
            foreach (var first in segment.Carriers)
                fitting.Add(new Lit(segment.Route.Fibres(demand.Duplex), first, first + segment.Mode.Slots));
        }

        return fitting.Count > 0;
    }

    private bool FitFirst(RouteOption[] options, bool duplex)
    {
        foreach (var option in options)
        {
            if (FitLowest(option.WorkingSegments, duplex))
                return true;
        }

        return false;
    }

    private bool FitLowest(ImmutableArray<Segment> segments, bool duplex)
    {
        fitting.Clear();
        foreach (var segment in segments)
        {
            if (!map.FitLowest(segment, duplex, firstSlots))
                return false;

            foreach (var first in firstSlots)
                fitting.Add(new Lit(segment.Route.Fibres(duplex), first, first + segment.Mode.Slots));
        }

        return true;
    }

    /// <summary>A carrier on the slots from one up to another.</summary>
    private readonly record struct Lit(ImmutableArray<Link> Links, int First, int End);
}
