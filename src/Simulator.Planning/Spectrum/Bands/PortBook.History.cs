namespace Simulator.Planning.Spectrum;

// What happens to groups in the daemon: they come up on band numbers, grow, go down and are closed.
internal sealed partial record PortBook
{
    /// <summary>All that does not follow from the circuits held, in an order that does not depend on how it came to be.</summary>
    public PortMemory Memory => new(
        NextNumber,
        Clients.Paid,
        Ends.Paid,
        ImmutableArray.CreateRange(Links, link => link.Paid),
        [
            .. from each in Starting.SelectMany(groups => groups)
               where each.History != GroupHistory.None
               select new RememberedGroup(each.Id, ImmutableArray.CreateRange(each.Route.Links, link => link.Index), each.History),
        ]);

    public PortBook With(PortMemory memory)
    {
        var book = this with { Clients = Clients.With(memory.Clients), Ends = Ends.With(memory.Ends) };
        foreach (var (id, links, history) in memory.Groups)
        {
            var (known, route) =
                (book.Groups.GetValueOrDefault(id), new Route(ImmutableArray.CreateRange(links, index => new Link(index))));
            book = book.Replace(known, new BookedGroup(id, route, known?.Riders ?? HoldList.Empty, history, BandSize));
        }
        return book with
        {
            NextNumber = memory.NextNumber,
            Links = [.. book.Links.Zip(memory.Links, (link, paid) => link with { Paid = paid })],
        };
    }

    /// <summary>
    /// The band numbers with which a group must come up, or to which it must grow, to carry its riders now. Null if it need not change,
    /// or cannot. It takes at once all that it has booked, so that it seldom changes again. New bands come last, so no rider moves.
    /// </summary>
    public ImmutableArray<ImmutableArray<int>>? NumbersToLight(BookedGroup group)
    {
        var (lit, links) = (group.History.Numbers, group.Route.Links);
        var has = lit?[0].Length ?? 0;
        if (has == group.Shape.Bands || group.History.IsClosed || (group.BandsIn(Window.At(Now)) is var needs && needs <= has))
            return null;

        var fits = links.All(link => HasRoom(link, group.Shape.From(Now) with { Bands = 0 }));
        var more = (fits ? group.Shape.Bands : needs) - has;
        var numbers = links.Select((link, hop) => (lit?[hop] ?? []).AddRange(FreeNumbers(link).Take(more))).ToImmutableArray();
        return numbers.All(each => each.Length == has + more) ? numbers : null;
    }

    /// <summary>The wavelengths of a group that is up on one of its hops, in the order of its places.</summary>
    public int[] Wavelengths(string group, int hop) =>
        [.. Groups[group].History.Numbers?[hop].SelectMany(band => Enumerable.Range(band * BandSize, BandSize)) ?? []];

    public PortBook Light(string group, ImmutableArray<ImmutableArray<int>> numbers) =>
        Edit(group, history =>
            history with { Since = history.Since ?? Now, Bands = Math.Max(history.Bands, numbers[0].Length), Numbers = numbers });

    public PortBook Darken(string group) => Edit(group, history => history with { Numbers = null });

    public PortBook Close(string group) => Edit(group, history => history with { Until = Now, IsClosed = true });

    private PortBook Edit(string id, Func<GroupHistory, GroupHistory> edit) =>
        Replace(Groups[id], Groups[id].With(Groups[id].Riders, edit(Groups[id].History)));

    private IEnumerable<int> FreeNumbers(Link link)
    {
        var taken = new HashSet<int>();
        foreach (var group in Up.Select(id => Groups[id]))
        {
            if (group.Route.Links.IndexOf(link) is >= 0 and var hop)
                taken.UnionWith(group.History.Numbers!.Value[hop]);
        }
        return Enumerable.Range(0, Capacity(link)).Where(band => !taken.Contains(band));
    }
}

/// <summary>
/// What a snapshot must keep of a <see cref="PortBook"/>: the peaks that were paid for, and the groups that have a history.
/// </summary>
internal sealed record PortMemory(
    long NextNumber, SortedDictionary<string, int> Clients, SortedDictionary<string, int> Ends,
    ImmutableArray<int> Links, RememberedGroup[] Groups);

internal sealed record RememberedGroup(string Id, ImmutableArray<int> Links, GroupHistory History);
