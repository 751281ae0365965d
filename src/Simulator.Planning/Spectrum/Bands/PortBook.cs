using System.Globalization;

namespace Simulator.Planning.Spectrum;

/// <summary>
/// The part of an <see cref="Occupancy"/> that only the objective <c>ports</c> needs: what each node adds and drops and, with bands, the
/// groups. Groups are not booked. They follow from the rides of the circuits that are held. It never changes.
/// </summary>
internal sealed partial record PortBook
{
    public PortBook(Network network, PlanningOptions options)
    {
        (Network, Options) = (network, options);
        Links = [.. new Meter[network.LinkCount]];
        Starting = [.. Enumerable.Repeat(ImmutableArray<BookedGroup>.Empty, network.LinkCount)];
    }

    public Network Network { get; private init; }

    public PlanningOptions Options { get; }

    public Instant Now { get; init; } = Instant.MinValue;

    /// <summary>In lightpaths.</summary>
    public Terminals Clients { get; private init; } = Terminals.Empty;

    /// <summary>In bands.</summary>
    public Terminals Ends { get; private init; } = Terminals.Empty;

    /// <summary>The bands over each link.</summary>
    public ImmutableArray<Meter> Links { get; private init; }

    /// <summary>Those that have riders, and those that had them lately.</summary>
    public ImmutableDictionary<string, BookedGroup> Groups { get; private init; } = [];

    /// <summary>The groups that start on each link, by id.</summary>
    public ImmutableArray<ImmutableArray<BookedGroup>> Starting { get; private init; }

    /// <summary>The ids of the groups that are up.</summary>
    public ImmutableSortedSet<string> Up { get; private init; } = ImmutableSortedSet.Create<string>(StringComparer.Ordinal);

    /// <summary>Above the number of every group that was ever named here.</summary>
    public long NextNumber { get; private init; } = 1;

    public int BandSize => Network.BandSize!.Value;

    /// <summary>The id of a group that the daemon makes. A re-plan makes many at once, and numbers them after a dot.</summary>
    public static string NameOf(long number) => string.Create(CultureInfo.InvariantCulture, $"b{number}");

    /// <summary>0 for an id that is not of that form.</summary>
    public static long NumberOf(string id) =>
        id is ['b', .. var rest] && long.TryParse(rest.Split('.')[0], NumberStyles.None, null, out var number) && number < 1e15
            ? number
            : 0;

    public PortBook Add(Circuit circuit) => Count(circuit.Demand, 1).Edit(circuit, static (riders, hold) => riders.Add(hold));

    public PortBook Remove(Circuit circuit) => Count(circuit.Demand, -1).Edit(circuit, static (riders, hold) => riders.Remove(hold));

    /// <summary>Pays for what a demand's two ends need at an instant at which it is lit.</summary>
    public PortBook Pay(Demand demand, Instant now) =>
        this with { Clients = Clients.Pay([demand.Source, demand.Destination], Window.At(now)) };

    public PortBook PayBefore(Instant instant)
    {
        var past = new Window(Instant.MinValue, instant);
        return this with
        {
            Clients = Clients.Pay(Clients.Nodes.Keys, past),
            Ends = Ends.Pay(Ends.Nodes.Keys, past),
            Links = ImmutableArray.CreateRange(Links, link => link.Pay(past)),
        };
    }

    /// <summary>Pays for the past that no group can still change, and drops the groups that ended in it.</summary>
    public PortBook ForgetOldGroups()
    {
        var horizon = Now - BookedGroup.Youth;
        var ended = Groups.Values.Where(group => group.Riders.IsEmpty && group.Shape.End <= horizon);
        return Groups.IsEmpty || horizon == Instant.MinValue
            ? this
            : ended.Aggregate(PayBefore(horizon), (book, group) => book.Replace(group, null));
    }

    /// <summary>The same groups in a later version of the network, where other failures may call on their backups.</summary>
    public PortBook With(Network network)
    {
        var added = network.LinkCount - Links.Length;
        var book = this with
        {
            Network = network,
            Links = [.. Links, .. new Meter[added]],
            Starting = [.. Starting, .. Enumerable.Repeat(ImmutableArray<BookedGroup>.Empty, added)],
        };
        foreach (var group in Groups.Values.Where(group => group.Riders.All.Any(rider => rider.CalledOnBy is not null)))
        {
            var riders = HoldList.Of(group.Riders.All.Select(rider => rider.IsBackup ? Hold.Backup(network, rider.Circuit) : rider));
            book = book.Replace(group, group.With(riders, group.History));
        }
        return book;
    }

    /// <summary>The ports at each node, for the past and the holds together. A removed span's ports stay paid for.</summary>
    /// <param name="channels">What each link needs where there are no bands.</param>
    public NodePorts[] AtNodes(Func<Link, int> channels)
    {
        var (grooms, leaving, arriving) = (Options.Grooms(Network), new int[Network.Nodes.Length], new int[Network.Nodes.Length]);
        for (var index = 0; index < Links.Length; index++)
        {
            var link = new Link(index);
            if (!Network.HasNode(Network.From(link)))
                continue;
            var node = Network.IndexOf(Network.From(link));
            leaving[node] += grooms ? Links[index].Peak : channels(link);
            arriving[node] += grooms ? Links[link.Reverse.Index].Peak : channels(link.Reverse);
        }
        return
        [
            .. Network.Nodes.Select((node, index) => grooms
                ? NodePorts.Banded(node.Id, Clients[node.Id].Peak, Math.Max(leaving[index], arriving[index]), Ends[node.Id].Peak, BandSize)
                : NodePorts.Plain(node.Id, Clients[node.Id].Peak, Math.Max(leaving[index], arriving[index]))),
        ];
    }

    private PortBook Count(Demand demand, int sign) => this with
    {
        Clients = NodePorts.Directions(demand).Aggregate(Clients, (all, way) => all.Add(way.From, way.To, way.Window, sign * way.Size)),
    };

    private PortBook Edit(Circuit circuit, Func<HoldList, Hold, HoldList> edit)
    {
        var book = this;
        foreach (var (_, isBackup, id, route) in Boarding.Of(circuit))
        {
            var before = book.Groups.GetValueOrDefault(id);
            var riders = edit(before?.Riders ?? HoldList.Empty, isBackup ? Hold.Backup(Network, circuit) : Hold.Working(circuit));
            var history = before?.History ?? GroupHistory.None;
            if (history is { Since: not null, IsClosed: false })
                history = history with { Until = riders.IsEmpty ? Now : null };
            var isGone = riders.IsEmpty && history == GroupHistory.None;
            book = book.Replace(before, isGone ? null : new BookedGroup(id, route, riders, history, BandSize));
        }
        return book;
    }

    /// <summary>
    /// Puts one version of a group in the place of another, in the meters and in every index. Null is a group that is not there.
    /// </summary>
    private PortBook Replace(BookedGroup? before, BookedGroup? after)
    {
        var (id, first) = ((before ?? after)!.Id, (before ?? after)!.Route.Links[0].Index);
        var others = before is null ? Starting[first] : Starting[first].Remove(before);
        return (before?.Shape == after?.Shape ? this : Count(before, -1).Count(after, 1)) with
        {
            Groups = after is null ? Groups.Remove(id) : Groups.SetItem(id, after),
            Starting =
                Starting.SetItem(first, after is null ? others : others.Insert(~others.BinarySearch(after, BookedGroup.ById), after)),
            Up = after?.History.Numbers is null ? Up.Remove(id) : Up.Add(id),
            NextNumber = before is null ? Math.Max(NextNumber, NumberOf(id) + 1) : NextNumber,
        };
    }

    private PortBook Count(BookedGroup? group, int sign)
    {
        if (group is not { Shape: { IsEmpty: false, Bands: > 0 } shape, Route.Links: var route })
            return this;
        var links = Links.ToBuilder();
        foreach (var link in route)
            links[link.Index] = links[link.Index].Add(shape.Window, sign * shape.Bands);
        var ends = Ends.Add(Network.From(route[0]), Network.To(route[^1]), shape.Window, sign * shape.Bands);
        return this with { Links = links.DrainToImmutable(), Ends = ends };
    }
}
