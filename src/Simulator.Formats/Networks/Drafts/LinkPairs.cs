namespace Simulator.Formats;

/// <summary>Joins each one-way link with a reverse. Parallel links pair up in order of length.</summary>
internal static class LinkPairs
{
    /// <summary>A link for each span, in the order of the file. Of two that differ, the longer length and the lower count hold.</summary>
    /// <param name="isLone">Is told of each one-way link that has no reverse.</param>
    public static List<DraftLink> Join(IReadOnlyList<DraftLink> links, Action<DraftLink> isLone)
    {
        var byEnds = Enumerable.Range(0, links.Count).Where(index => links[index].IsOneWay).OrderBy(index => links[index].Km)
            .ToLookup(index => (links[index].From, links[index].To));
        var partners = byEnds.SelectMany(same => same.Zip(byEnds[(same.Key.To, same.Key.From)])).ToDictionary();

        var spans = new List<DraftLink>();
        foreach (var (index, link) in links.Index())
        {
            var isPaired = partners.TryGetValue(index, out var partner);
            if (!isPaired && link.IsOneWay)
                isLone(link);
            if (!isPaired || index < partner)
                spans.Add(isPaired ? Join(link, links[partner]) : link);
        }
        return spans;
    }

    private static DraftLink Join(DraftLink there, DraftLink back) => there with
    {
        Km = new[] { there.Km, back.Km }.Max(),
        Wavelengths = new[] { there.Wavelengths, back.Wavelengths }.Min(),
        Risks = [.. there.Risks.Union(back.Risks)],
    };
}
