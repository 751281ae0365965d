namespace Simulator.Engine.Tests;

/// <summary>The routes that docs/bookings.md gives a demand, found by listing every route that has no loop.</summary>
internal sealed class NaiveRoutes(StreamState stream, SentCommands sent, PlanningOptions options)
{
    /// <summary>What <c>--paths</c> is for a booking, unless it is set.</summary>
    private const int UsualPaths = 4;

    private KnownNetwork Network => stream.Network;

    /// <summary>Whether a candidate passes a test, however the ties among the shortest routes are broken.</summary>
    /// <param name="working">The route to be backed up, if it is a backup that is wanted.</param>
    public bool AnyCandidate(
        Demand demand, ImmutableArray<Fibre>? working, Func<ImmutableArray<Fibre>, bool> passes)
    {
        var usable = Continuations([], demand.Source, demand.Destination)
            .Where(route => KeepsToTerms(demand, route))
            .Where(route => !route.Any(fibre => IsDownIn(fibre.Span, demand.Window)))
            .Where(route => working is null || AreDisjoint(working.Value, route));

        // The least favourable order puts the routes that fail before their equals.
        return usable
            .OrderBy(route => Network.Km(route))
            .ThenBy(route => route.Length)
            .ThenBy(passes)
            .Take(options.Paths ?? UsualPaths)
            .Any(passes);
    }

    public bool KeepsToTerms(Demand demand, ImmutableArray<Fibre> route)
    {
        var places = route.SelectMany(fibre => new[] { fibre.Span, fibre.From, fibre.To });
        var longestKm = Math.Min(demand.MaxKm ?? double.MaxValue, options.Reach ?? double.MaxValue);
        return !places.Intersect(demand.Avoid).Any() && Network.Km(route) <= longestKm;
    }

    public bool AreDisjoint(ImmutableArray<Fibre> working, ImmutableArray<Fibre> backup)
    {
        if (Network.FailuresOf(working).Overlaps(Network.FailuresOf(backup)))
            return false;
        return options.Disjoint == Disjointness.Span || !InnerNodes(working).Intersect(InnerNodes(backup)).Any();
    }

    /// <summary>Whether a failure or maintenance keeps a span down at some time in a window from now on.</summary>
    public bool IsDownIn(string span, Window window)
    {
        var isMaintained = Network.Maintenance.Values
            .Any(work => work.Spans.Contains(span) && window.Overlaps(new Window(work.Start, work.End)));
        return isMaintained || HasFailedIn(span, window);
    }

    public bool HasFailedIn(string span, Window window) =>
        sent.OpenFailures.Any(fail => Hits(fail, Network.Spans[span]) && !IsPromisedBy(fail, window.Start));

    /// <summary>A promise of repair counts only until it is overdue.</summary>
    private bool IsPromisedBy(Fail fail, Instant instant) => fail.Until > stream.Now && fail.Until <= instant;

    private static bool Hits(Fail fail, Span span) => fail.Part switch
    {
        Part.Span => fail.Id == span.Id,
        Part.Node => fail.Id == span.A || fail.Id == span.B,
        _ => span.Risks.Contains(fail.Id),
    };

    private static IEnumerable<string> InnerNodes(ImmutableArray<Fibre> route) =>
        route.Skip(1).Select(fibre => fibre.From);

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
