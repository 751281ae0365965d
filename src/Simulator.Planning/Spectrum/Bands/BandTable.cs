namespace Simulator.Planning.Spectrum;

/// <summary>
/// The band groups, and the loads that they put on links and nodes. Groups are not booked: they follow from the rides
/// of the circuits that are held. It never changes.
/// </summary>
internal sealed partial record BandTable
{
    public BandTable(Network network)
    {
        Network = network;
        Links = [.. new LoadProfile[network.LinkCount]];
        Starting = [.. Enumerable.Repeat(ImmutableArray<BookedGroup>.Empty, network.LinkCount)];
    }

    public Network Network { get; private init; }

    public Instant Now { get; init; } = Instant.MinValue;

    /// <summary>The bands that each node adds and drops.</summary>
    public TerminalLoads Ends { get; private init; } = TerminalLoads.Empty;

    /// <summary>The bands over each link.</summary>
    public ImmutableArray<LoadProfile> Links { get; private init; }

    /// <summary>By id, those that have riders, and those that had them lately.</summary>
    public ImmutableDictionary<string, BookedGroup> Groups { get; private init; } = [];

    /// <summary>The groups that start on each link, in order of their ids.</summary>
    public ImmutableArray<ImmutableArray<BookedGroup>> Starting { get; private init; }

    /// <summary>Above the number of every group that was ever named here.</summary>
    public long NextNumber { get; init; } = 1;

    public int BandSize => Network.BandSize!.Value;

    /// <summary>Every group, in an order that does not depend on how they came to be.</summary>
    public IEnumerable<BookedGroup> InOrder => Starting.SelectMany(groups => groups);

    /// <summary>The groups that are up, in order of their ids.</summary>
    public ImmutableArray<BookedGroup> Up { get; private init; } = [];

    public BandTable Add(Circuit circuit) => EditRiders(circuit, static (riders, hold) => riders.Add(hold));

    public BandTable Remove(Circuit circuit) => EditRiders(circuit, static (riders, hold) => riders.Remove(hold));

    /// <summary>Drops the groups that have no riders, and ended by an instant.</summary>
    public BandTable WithoutEnded(Instant instant)
    {
        var table = this;
        foreach (var groups in Starting)
        {
            foreach (var group in groups)
            {
                if (group.Shape.End <= instant && group.Riders.IsEmpty)
                    table = table.Replace(group, null);
            }
        }
        return table;
    }

    /// <summary>The same groups in a later version of the network, where other failures may call on backups.</summary>
    public BandTable With(Network network)
    {
        var added = network.LinkCount - Links.Length;
        var table = this with
        {
            Network = network,
            Links = [.. Links, .. new LoadProfile[added]],
            Starting = [.. Starting, .. Enumerable.Repeat(ImmutableArray<BookedGroup>.Empty, added)],
        };
        foreach (var group in Groups.Values.Where(group => group.Riders.All.Any(rider => rider.IsSharedBackup)))
        {
            var riders = group.Riders.All.Select(rider => rider.IsBackup ? Hold.Backup(network, rider.Circuit) : rider);
            table = table.Replace(group, group.With(HoldList.Of(riders), group.History));
        }
        return table;
    }

    private BandTable EditRiders(Circuit circuit, Func<HoldList, Hold, HoldList> edit)
    {
        var table = this;
        foreach (var rider in Rider.Of(circuit))
        {
            var before = table.Groups.GetValueOrDefault(rider.Group);
            var hold = rider.IsBackup ? Hold.Backup(Network, circuit) : Hold.Working(circuit);
            var riders = edit(before?.Riders ?? HoldList.Empty, hold);

            var history = before?.History ?? GroupHistory.None;
            if (history is { Since: not null, IsClosed: false })
                history = history with { Until = riders.IsEmpty ? Now : null };

            var isGone = riders.IsEmpty && history == GroupHistory.None;
            var after = isGone ? null : new BookedGroup(rider.Group, rider.Route, riders, history, BandSize);
            table = table.Replace(before, after);
        }
        return table;
    }

    /// <summary>
    /// Puts one version of a group in the place of another, everywhere. Null is a group that is not there.
    /// </summary>
    private BandTable Replace(BookedGroup? before, BookedGroup? after)
    {
        var either = (before ?? after)!;
        var firstLink = either.Route.Links[0].Index;
        var counted = before?.Shape == after?.Shape ? this : Count(before, sign: -1).Count(after, sign: 1);
        return counted with
        {
            Groups = after is null ? Groups.Remove(either.Id) : Groups.SetItem(either.Id, after),
            Starting = Starting.SetItem(firstLink, Replaced(Starting[firstLink], before, after)),
            Up = Replaced(Up, before is { IsUp: true } ? before : null, after is { IsUp: true } ? after : null),
            NextNumber = before is null ? Math.Max(NextNumber, GroupIds.NumberOf(either.Id) + 1) : NextNumber,
        };
    }

    /// <summary>The same in a list that is in order of ids.</summary>
    private static ImmutableArray<BookedGroup> Replaced(
        ImmutableArray<BookedGroup> groups, BookedGroup? before, BookedGroup? after)
    {
        if ((before ?? after) is not { } either)
            return groups;

        var place = groups.BinarySearch(either, BookedGroup.ById);
        if (before is null)
            return groups.Insert(~place, either);
        return after is null ? groups.RemoveAt(place) : groups.SetItem(place, after);
    }

    private BandTable Count(BookedGroup? group, int sign)
    {
        if (group is not { Shape.HoldsAnything: true })
            return this;

        var route = group.Route.Links;
        var window = group.Shape.Window;
        var bands = sign * group.Shape.Bands;
        var links = Links.ToBuilder();
        foreach (var link in route)
            links[link.Index] = links[link.Index].Add(window, bands);
        return this with
        {
            Links = links.DrainToImmutable(),
            Ends = Ends.Add(Network.From(route[0]), Network.To(route[^1]), window, bands),
        };
    }
}
