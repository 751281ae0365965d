namespace Simulator.Engine.Tests;

/// <summary>The routes that docs/bookings.md gives a demand, found by listing every route that has no loop.</summary>
internal sealed class NaiveRoutes(StreamState stream, SentCommands sent, ShownClaims claims, PlanningOptions options)
{
    /// <summary>What <c>--paths</c> is for a booking, unless it is set.</summary>
    private const int UsualPaths = 4;

    private KnownNetwork Network => stream.Network;

    /// <summary>Whether a candidate passes a test, however the ties among the shortest routes are broken.</summary>
    /// <param name="working">The route to be backed up, if it is a backup that is wanted.</param>
    public bool AnyCandidate(
        Demand demand, ImmutableArray<Fibre>? working, Func<ImmutableArray<Fibre>, bool> passes)
    {
        var usable = Usable(demand, working);
        var unstretched = usable.Where(route => IsWithinStretch(demand, route, usable));
        if (working is null && !demand.Route.IsEmpty)
            return unstretched.Any(route => IsStated(demand, route) && passes(route));

        // The least favourable order puts the routes that fail before their equals.
        return unstretched
            .OrderBy(route => Network.Km(route))
            .ThenBy(route => route.Length)
            .ThenBy(passes)
            .Take(options.Paths ?? UsualPaths)
            .Any(passes);
    }

    /// <inheritdoc cref="AnyCandidate" path="/param"/>
    public bool IsWithinStretch(Demand demand, ImmutableArray<Fibre> route, ImmutableArray<Fibre>? working) =>
        IsWithinStretch(demand, route, Usable(demand, working));

    /// <summary>The terms that bind a working route and a backup alike.</summary>
    public bool KeepsToTerms(Demand demand, ImmutableArray<Fibre> route)
    {
        var places = route.SelectMany(fibre => new[] { fibre.Span, fibre.From, fibre.To });
        var longestKm = Math.Min(demand.MaxKm ?? double.MaxValue, options.Reach ?? double.MaxValue);
        return !places.Intersect(demand.Avoid).Any() && Network.Km(route) <= longestKm;
    }

    public static bool IsStated(Demand demand, ImmutableArray<Fibre> route) =>
        demand.Route.IsEmpty || route.Select(fibre => fibre.Span).SequenceEqual(demand.Route);

    public static bool PassesVia(Demand demand, ImmutableArray<Fibre> route) =>
        InnerNodes(route).Where(demand.Via.Contains).SequenceEqual(demand.Via);

    /// <summary>The bookings that a demand names in <c>diverseFrom</c>, and those that name it.</summary>
    public IEnumerable<KnownBooking> PartnersOf(Demand demand) =>
        stream.Bookings.Values.Where(other => demand.DiverseFrom.Contains(other.Id) || other.Demand.DiverseFrom.Contains(demand.Id));

    /// <summary>Whether a route is clear of where a demand's partners run, and of where they will return to.</summary>
    public bool KeepsApart(Demand demand, ImmutableArray<Fibre> route) => !PartnersOf(demand)
        .SelectMany(partner => stream.HoldingsOf(partner).Take(1).Concat(claims.Of(partner).Take(1)))
        .Any(theirs => ShareAFailure(route, theirs.Route));

    public bool ShareAFailure(ImmutableArray<Fibre> one, ImmutableArray<Fibre> other) =>
        Network.FailuresOf(one).Overlaps(Network.FailuresOf(other));

    public bool AreDisjoint(ImmutableArray<Fibre> working, ImmutableArray<Fibre> backup) =>
        !ShareAFailure(working, backup)
        && (options.Disjoint == Disjointness.Span || !InnerNodes(working).Intersect(InnerNodes(backup)).Any());

    /// <summary>Whether a failure or maintenance keeps a span down at some time in a window from now on.</summary>
    public bool IsDownIn(string span, Window window) =>
        Network.Maintenance.Values.Any(work => work.Takes(Network.Spans[span]) && work.Overlaps(window))
            || HasFailedIn(span, window);

    public bool HasFailedIn(string span, Window window) =>
        sent.OpenFailures.Any(fail => Hits(fail, Network.Spans[span]) && !IsPromisedBy(fail, window.Start));

    private static bool Hits(Fail fail, Span span) => fail.Part switch
    {
        Part.Span => fail.Id == span.Id,
        Part.Node => fail.Id == span.A || fail.Id == span.B,
        _ => span.Risks.Contains(fail.Id),
    };

    private static IEnumerable<string> InnerNodes(ImmutableArray<Fibre> route) =>
        route.Skip(1).Select(fibre => fibre.From);

    /// <summary>A promise of repair counts only until it is overdue.</summary>
    private bool IsPromisedBy(Fail fail, Instant instant) => fail.Until > stream.Now && fail.Until <= instant;

    private List<ImmutableArray<Fibre>> Usable(Demand demand, ImmutableArray<Fibre>? working)
    {
        return
        [
            .. from route in Continuations([], demand.Source, demand.Destination)
               where KeepsToTerms(demand, route) && !route.Any(fibre => IsDownIn(fibre.Span, demand.Window))
               where working is { } backedUp
                   ? AreDisjoint(backedUp, route)
                   : PassesVia(demand, route) && KeepsApart(demand, route)
               select route,
        ];
    }

    private bool IsWithinStretch(Demand demand, ImmutableArray<Fibre> route, List<ImmutableArray<Fibre>> usable)
    {
        var stretch = demand.MaxStretch ?? (demand.Route.IsEmpty ? options.MaxStretch : null);
        return stretch is null || usable.TrueForAll(other => Network.Km(route) <= stretch * Network.Km(other));
    }

    /// <summary>Every way to go on from the node at which a route has arrived, without passing a node again.</summary>
    private IEnumerable<ImmutableArray<Fibre>> Continuations(ImmutableArray<Fibre> soFar, string node, string end)
    {
        if (node == end)
            return [soFar];

        return Network.Leaving(node)
            .Where(next => !soFar.Any(earlier => earlier.From == next.To))
            .SelectMany(next => Continuations(soFar.Add(next), next.To, end));
    }
}
