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

    /// <summary>
    /// For links that do not say whether they are one-way. A reversed one now and then is a parallel span. Where each
    /// has its reverse they are fibres, and as two spans one cable would protect itself. Either reading gets a note.
    /// </summary>
    /// <param name="word">What the notes call a link.</param>
    public static List<DraftLink> AsListed(
        List<DraftLink> links, Source source, string word, Func<string, string> nameOf)
    {
        var counts = links.CountBy(link => (link.From, link.To)).ToDictionary();
        if (links.Count == 0 || source.Options.Says(ReadAs.Parallel))
            return links;
        if (counts.Keys.All(ends => counts.GetValueOrDefault((ends.To, ends.From)) == counts[ends]))
        {
            source.Findings.Note(
                $"every {word} has its reverse, so each such pair is one span; --read-as parallel makes it two");
            return links.ConvertAll(link => link with { IsOneWay = true });
        }

        var note = $"only some {word}s have a reverse, so those are parallel spans";
        foreach (var (from, to) in counts.Keys)
        {
            if (string.CompareOrdinal(from, to) < 0 && counts.ContainsKey((to, from)))
                source.Findings.Tally(note, $"{nameOf(from)}-{nameOf(to)}");
        }
        return links;
    }

    /// <summary>For a graph that says that it has no parallel links: all between the same two nodes are one.</summary>
    public static List<DraftLink> AsSimpleGraph(List<DraftLink> links, Findings findings)
    {
        List<DraftLink> merged = [.. links.GroupBy(EndsInOrder).Select(same => same.Aggregate(Join))];
        if (merged.Count < links.Count)
        {
            findings.Note(
                "the graph is neither directed nor a multigraph, so links between the same two nodes are one span");
        }
        return merged;

        static (string, string) EndsInOrder(DraftLink link) =>
            string.CompareOrdinal(link.From, link.To) < 0 ? (link.From, link.To) : (link.To, link.From);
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
