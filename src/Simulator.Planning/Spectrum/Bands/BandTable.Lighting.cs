namespace Simulator.Planning.Spectrum;

// What happens to groups in the daemon: they come up on band numbers, grow, go down and are closed.
internal sealed partial record BandTable
{
    /// <summary>
    /// The band numbers with which a group must come up, or to which it must grow, to carry its riders now. Null if it
    /// need not change, or cannot.
    /// </summary>
    /// <remarks>
    /// It takes at once all that it has booked, so that it seldom changes again. New bands
    /// come last, so no rider moves.
    /// </remarks>
    public ImmutableArray<ImmutableArray<int>>? NumbersToLight(BookedGroup group)
    {
        var links = group.Route.Links;
        var lit = group.NumbersOn(links[0]).Length;
        if (lit == group.Shape.Bands || group.History.IsClosed)
            return null;

        var needed = group.BandsIn(Window.At(Now));
        if (needed <= lit)
            return null;

        var ahead = group.Shape.From(Now) with { Bands = 0 };
        var wanted = links.All(link => HasRoom(link, ahead)) ? group.Shape.Bands : needed;
        var numbers =
            ImmutableArray.CreateRange(links, link => group.NumbersOn(link).AddRange(FreeOn(link).Take(wanted - lit)));
        return numbers.All(onHop => onHop.Length == wanted) ? numbers : null;
    }

    public BandTable Light(string id, ImmutableArray<ImmutableArray<int>> numbers) =>
        EditHistory(id, history => history with
        {
            Since = history.Since ?? Now,
            Bands = Math.Max(history.Bands, numbers[0].Length),
            Numbers = numbers,
        });

    public BandTable Darken(string id) => EditHistory(id, history => history with { Numbers = null });

    public BandTable Close(string id) => EditHistory(id, history => history with { Until = Now, IsClosed = true });

    /// <summary>Gives a group the history that it had before a restart. It need have no riders.</summary>
    public BandTable Recall(string id, Route route, GroupHistory history)
    {
        var known = Groups.GetValueOrDefault(id);
        return Replace(known, new BookedGroup(id, route, known?.Riders ?? HoldList.Empty, history, BandSize));
    }

    private BandTable EditHistory(string id, Func<GroupHistory, GroupHistory> edit)
    {
        var group = Groups[id];
        return Replace(group, group.With(group.Riders, edit(group.History)));
    }

    private IEnumerable<int> FreeOn(Link link)
    {
        var taken = new HashSet<int>();
        foreach (var group in Up)
        {
            foreach (var band in group.NumbersOn(link))
                taken.Add(band);
        }
        return Network.Bands(link).Where(band => !taken.Contains(band));
    }
}
