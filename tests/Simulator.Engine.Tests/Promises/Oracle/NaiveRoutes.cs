namespace Simulator.Engine.Tests;

/// <summary>The routes that docs/bookings.md gives a demand, found by listing every route that has no loop.</summary>
internal sealed class NaiveRoutes(StreamState stream, NaiveOutages outages, NaiveClaims claims, PlanningOptions options)
{
    /// <summary>What <c>--paths</c> is for a booking, unless it is set.</summary>
    private const int UsualPaths = 4;

    private KnownNetwork Network => stream.Network;

    /// <summary>Whether a candidate passes a test, however the ties among the shortest routes are broken.</summary>
    /// <param name="working">The route to be backed up, if it is a backup that is wanted.</param>
    public bool AnyCandidate(Demand demand, ImmutableArray<Fibre>? working, Func<ImmutableArray<Fibre>, bool> passes) =>
        AnyOf(Usable(demand, working, upIn: demand.Window), demand, isBackup: working is not null, passes);

    /// <summary>The same for the working routes that a due demand may borrow, which need only be up now.</summary>
    public bool AnyCandidateNow(Demand demand, Func<ImmutableArray<Fibre>, bool> passes) =>
        AnyOf(Usable(demand, working: null, upIn: Window.At(stream.Now)), demand, isBackup: false, passes);

    /// <inheritdoc cref="AnyCandidate" path="/param"/>
    public bool IsWithinStretch(Demand demand, ImmutableArray<Fibre> route, ImmutableArray<Fibre>? working) =>
        StretchOf(demand) is null || IsWithinStretch(demand, route, Usable(demand, working, upIn: demand.Window));

    /// <summary>The terms that bind a working route and a backup alike.</summary>
    public bool KeepsToTerms(Demand demand, ImmutableArray<Fibre> route)
    {
        var places = route.SelectMany(fibre => new[] { fibre.Span, fibre.From, fibre.To });
        var longestKm = Math.Min(demand.MaxKm ?? double.MaxValue, options.Reach ?? double.MaxValue);
        return !places.Any(demand.Avoid.Contains)
            && Network.Km(route) <= longestKm
            && new NaiveReach(Network).Serves(demand, route);
    }

    public static bool IsStated(Demand demand, ImmutableArray<Fibre> route) =>
        demand.Route.IsEmpty || route.Select(fibre => fibre.Span).SequenceEqual(demand.Route);

    public static bool PassesVia(Demand demand, ImmutableArray<Fibre> route) =>
        InnerNodes(route).Where(demand.Via.Contains).SequenceEqual(demand.Via);

    /// <summary>
    /// Whether a route is surely clear of where a demand's partners run, and of where they will return to.
    /// </summary>
    public bool KeepsApart(Demand demand, ImmutableArray<Fibre> route) =>
        RoutesToShun(demand) is { } shunned && !shunned.Exists(theirs => ShareAFailure(route, theirs));

    public bool ShareAFailure(ImmutableArray<Fibre> one, ImmutableArray<Fibre> other) =>
        Network.FailuresOf(one).Overlaps(Network.FailuresOf(other));

    public bool AreDisjoint(ImmutableArray<Fibre> working, ImmutableArray<Fibre> backup) =>
        !ShareAFailure(working, backup)
        && (options.Disjoint == Disjointness.Span || !InnerNodes(working).Intersect(InnerNodes(backup)).Any());

    private static IEnumerable<string> InnerNodes(ImmutableArray<Fibre> route) =>
        route.Skip(1).Select(fibre => fibre.From);

    private bool AnyOf(
        List<ImmutableArray<Fibre>> usable,
        Demand demand,
        bool isBackup,
        Func<ImmutableArray<Fibre>, bool> passes)
    {
        var unstretched = usable.Where(route => IsWithinStretch(demand, route, usable));
        if (!isBackup && !demand.Route.IsEmpty)
            return unstretched.Any(route => IsStated(demand, route) && passes(route));

        // Of routes that tie for the last places, the engine may list just those that fail.
        var places = options.Paths ?? UsualPaths;
        var byLength = unstretched.GroupBy(route => (Network.Km(route), route.Length)).OrderBy(each => each.Key);
        foreach (var equals in byLength)
        {
            var failing = equals.Count(route => !passes(route));
            if (failing >= places)
                return false;
            if (failing < equals.Count())
                return true;
            places -= failing;
        }
        return false;
    }

    /// <summary>Null where a partner's claim is in doubt, since it decides which routes are candidates.</summary>
    private List<ImmutableArray<Fibre>>? RoutesToShun(Demand demand)
    {
        var shunned = new List<ImmutableArray<Fibre>>();
        foreach (var partner in stream.PartnersOf(demand))
        {
            if (claims.SurelyOf(partner) is { } claim)
                shunned.Add(claim.Route);
            else if (claims.IsHidden(partner) || claims.PossiblyOf(partner).Any())
                return null;

            shunned.AddRange(stream.HoldingsOf(partner).Take(1).Select(holding => holding.Route));
        }
        return shunned;
    }

    private List<ImmutableArray<Fibre>> Usable(Demand demand, ImmutableArray<Fibre>? working, Window upIn)
    {
        var down = Network.Spans.Keys.Where(span => outages.IsDownIn(span, upIn)).ToHashSet();
        var sound = Network.Routes(demand.Source, demand.Destination)
            .Where(route => !route.Any(fibre => down.Contains(fibre.Span)) && KeepsToTerms(demand, route));
        if (working is { } backedUp)
            return [.. sound.Where(route => AreDisjoint(backedUp, route))];

        if (RoutesToShun(demand) is not { } shunned)
            return [];

        var apart = sound.Where(route => !shunned.Exists(theirs => ShareAFailure(route, theirs)));
        return [.. apart.Where(route => PassesVia(demand, route))];
    }

    private double? StretchOf(Demand demand) => demand.MaxStretch ?? (demand.Route.IsEmpty ? options.MaxStretch : null);

    private bool IsWithinStretch(Demand demand, ImmutableArray<Fibre> route, List<ImmutableArray<Fibre>> usable) =>
        StretchOf(demand) is not { } stretch
        || usable.TrueForAll(other => Network.Km(route) <= stretch * Network.Km(other));
}
