using System.Runtime.InteropServices;
using System.Text.Json;

namespace Simulator.Engine;

/// <summary>
/// Every demand that was answered, folded from the events, since the state forgets one that ends. A page is found by a
/// plain scan, which is quick because names and routes are shared, and so stay in the processor's cache.
/// </summary>
internal sealed class DemandIndex
{
    private readonly List<IndexedDemand> inOrder = [];

    /// <summary>A rejection leaves its id free, so several owners may have used one.</summary>
    private readonly Dictionary<(string Id, string? Owner), IndexedDemand> latest = [];

    private readonly Dictionary<string, string> names = [];
    private readonly Dictionary<ImmutableArray<string>, ImmutableArray<string>> routes = new(new SameSpans());
    private byte[]? lastTags;

    /// <summary>That of the last event taken in.</summary>
    public long Seq { get; private set; }

    /// <summary>In the order in which they were answered.</summary>
    public IEnumerable<IndexedDemand> All => inOrder.Where(demand => !demand.IsSuperseded);

    public void Take(long seq, string type, byte[] json)
    {
        if (type is "demand.accepted" or "demand.changed" or "demand.rerouted" or "demand.rejected")
            Take((DemandEvent)EventJson.Read(json));
        else if (EventHeader.Of(json) is { Demand: { } id } header)
            Follow(latest[(id, header.Owner)], type);
        Seq = seq;
    }

    /// <param name="state">One that has seen the same events.</param>
    /// <exception cref="QueryException">The criteria name a node or a span that there never was.</exception>
    public DemandPage Find(DemandCriteria criteria, EngineState state)
    {
        RefuseUnknownPlaces(criteria, state.Network);
        var passes = criteria.TestIn(state);
        var all = CollectionsMarshal.AsSpan(inOrder);
        var found = new List<IndexedDemand>();
        long? next = null;
        foreach (var demand in all[FirstAfter(criteria.After)..])
        {
            if (!passes(demand))
                continue;
            if (found.Count == criteria.Limit)
            {
                next = found[^1].Seq;
                break;
            }

            found.Add(demand);
        }

        return new DemandPage(found.ConvertAll(demand => demand.ViewIn(state)), next);
    }

    private static void RefuseUnknownPlaces(DemandCriteria criteria, Network network)
    {
        var spans = network.AllSpans.Select(entry => entry.Span);
        var nodes = network.Nodes.Select(node => node.Id).Concat(spans.SelectMany(span => new[] { span.A, span.B }));
        RefuseUnknown("node", criteria.Node, nodes);
        RefuseUnknown("span", criteria.Span, spans.Select(span => span.Id));

        static void RefuseUnknown(string kind, string? id, IEnumerable<string> known)
        {
            if (id is not null && !known.Contains(id))
                throw new QueryException($"{kind}: there is no {kind} {Words.Quote(id)}.{DemandRules.Hint(id, known)}");
        }
    }

    private static void Follow(IndexedDemand demand, string type)
    {
        if (type == "demand.unprotected")
            demand.Backup = [];
        demand.LastTold = type switch
        {
            "demand.cancelled" => ListedStatus.Cancelled,
            "demand.interrupted" => ListedStatus.Interrupted,
            "demand.restored" when demand.LastTold == ListedStatus.Interrupted => ListedStatus.Booked,
            "circuit.up" => ListedStatus.Lit,
            "circuit.down" when demand.LastTold == ListedStatus.Lit => ListedStatus.Booked,
            _ => demand.LastTold,
        };
    }

    private int FirstAfter(long seq)
    {
        var bySeq = Comparer<IndexedDemand>.Create((one, other) => one.Seq.CompareTo(other.Seq));
        var place = inOrder.BinarySearch(new IndexedDemand(seq, id: "", owner: null), bySeq);
        return place >= 0 ? place + 1 : ~place;
    }

    private void Take(DemandEvent @event)
    {
        var demand = @event is DemandAccepted or DemandRejected ? Add(@event) : latest[(@event.Demand, @event.Owner)];
        if (@event is DemandRejected rejected)
            demand.Tags = Shared(rejected.Tags);
        if (@event is BookingEvent booking)
            TakeTerms(demand, booking);
        if (@event is RoutingEvent { Route: { } route } routing)
        {
            demand.Route = Shared(route);
            demand.Backup = Shared(routing.Backup?.Route ?? []);
        }
    }

    private IndexedDemand Add(DemandEvent answer)
    {
        var demand = new IndexedDemand(answer.Seq, answer.Demand, answer.Owner is { } owner ? Shared(owner) : null)
        {
            LastTold = answer is DemandRejected ? ListedStatus.Rejected : ListedStatus.Booked,
            Reason = answer is DemandRejected rejected ? new Reason(Shared(rejected.Reason.Name)) : null,
        };
        var key = (demand.Id, demand.Owner);
        latest.GetValueOrDefault(key)?.IsSuperseded = true;
        latest[key] = demand;
        inOrder.Add(demand);
        return demand;
    }

    private void TakeTerms(IndexedDemand demand, BookingEvent booking)
    {
        demand.Source = Shared(booking.Source);
        demand.Destination = Shared(booking.Destination);
        demand.Lightpaths = booking.Lightpaths;
        demand.Gbps = booking.Gbps;
        demand.SetUp = booking.SetUp;
        demand.TearDown = booking.TearDown;
        demand.Protection = booking.Protection;
        demand.Tags = Shared(booking.Tags);
    }

    private string Shared(string name) => names.TryAdd(name, name) ? name : names[name];

    private ImmutableArray<string> Shared(ImmutableArray<string> route)
    {
        if (routes.TryGetValue(route, out var known))
            return known;
        var shared = ImmutableArray.CreateRange(route, Shared);
        routes[shared] = shared;
        return shared;
    }

    /// <summary>The occurrences of a series come one after another, with the same tags.</summary>
    private byte[]? Shared(JsonElement? tags)
    {
        if (tags is null)
            return null;
        var json = JsonMarshal.GetRawUtf8Value(tags.Value);
        if (!json.SequenceEqual(lastTags))
            lastTags = json.ToArray();
        return lastTags;
    }

    private sealed class SameSpans : IEqualityComparer<ImmutableArray<string>>
    {
        public bool Equals(ImmutableArray<string> x, ImmutableArray<string> y) => x.AsSpan().SequenceEqual(y.AsSpan());

        public int GetHashCode(ImmutableArray<string> obj) => obj.Aggregate(0, HashCode.Combine);
    }
}
