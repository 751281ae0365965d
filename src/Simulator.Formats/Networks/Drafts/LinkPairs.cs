namespace Simulator.Formats;

/// <summary>Joins each one-way link with a reverse. Parallel links pair up in order of length.</summary>
internal static class LinkPairs
{
    /// <summary>A link for each span, in the order of the file.</summary>
    /// <param name="onLoneLink">Is told of each one-way link that has no reverse.</param>
    public static List<DraftLink> Join(IReadOnlyList<DraftLink> links, Action<DraftLink> onLoneLink)
    {
        var reverses = Reverses(links);
        var spans = new List<DraftLink>();
        foreach (var (index, link) in links.Index())
        {
            if (!reverses.TryGetValue(index, out var reverse))
            {
                if (link.IsOneWay)
                    onLoneLink(link);
                spans.Add(link);
            }
            else if (index < reverse)
            {
                spans.Add(Join(link, links[reverse]));
            }
        }
        return spans;
    }

    /// <summary>From the index of each link that has a reverse to the index of that reverse.</summary>
    private static Dictionary<int, int> Reverses(IReadOnlyList<DraftLink> links)
    {
        var byEnds = Enumerable.Range(0, links.Count)
            .Where(index => links[index].IsOneWay)
            .OrderBy(index => links[index].Km)
            .ToLookup(index => (links[index].From, links[index].To));
        return byEnds.SelectMany(parallel => parallel.Zip(byEnds[(parallel.Key.To, parallel.Key.From)])).ToDictionary();
    }

    /// <summary>Where the two differ, the longer length, the lower count and the higher cost hold.</summary>
    private static DraftLink Join(DraftLink there, DraftLink back) => there with
    {
        Km = new[] { there.Km, back.Km }.Max(),
        Wavelengths = new[] { there.Wavelengths, back.Wavelengths }.Min(),
        Cost = new[] { there.Cost, back.Cost }.Max(),
        ElementsBack = back.Elements,
        Risks = [.. there.Risks.Union(back.Risks)],
        Reserved = [.. there.Reserved.Union(back.Reserved)],
    };
}
