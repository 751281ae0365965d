namespace Simulator.Formats;

/// <summary>
/// The nodes that a file may name, in their own letter case or in another that fits only one of them.
/// </summary>
internal sealed class NodeNames
{
    private readonly HashSet<string> exact;
    private readonly HashSet<string> spans;
    private readonly ILookup<string, string> anyCase;
    private readonly HashSet<string> noted = [];

    /// <param name="spans">Their ids, where they are known. A place to avoid may be one.</param>
    public NodeNames(IEnumerable<string> ids, IEnumerable<string>? spans = null)
    {
        this.spans = [.. spans ?? []];
        exact = [.. ids];
        anyCase = exact.ToLookup(id => id, StringComparer.OrdinalIgnoreCase);
    }

    /// <summary>The groups of names that differ only in letter case.</summary>
    public IEnumerable<IEnumerable<string>> Lookalikes => anyCase.Where(names => names.Count() > 1);

    public static NodeNames Of(Network network) =>
        new(network.Nodes.Select(node => node.Id), network.Spans.Select(span => span.Id));

    public bool Contains(string name) => exact.Contains(name);

    /// <summary>The name as it is, unless it is that of just one node in another letter case.</summary>
    public string Match(string name) =>
        !exact.Contains(name) && anyCase[name].Take(2).ToArray() is [var only] ? only : name;

    /// <summary>The same for a place to avoid, which stays as it is if a span has that id.</summary>
    public string MatchPlace(string place) => spans.Contains(place) ? place : Match(place);

    /// <summary>The same, with a note on each name that was matched so.</summary>
    public string Match(string name, Findings findings)
    {
        var matched = Match(name);
        var isNew = matched != name && noted.Add(name);
        if (isNew)
            findings.Tally("names in another letter case were taken for the network's", $"'{name}'");
        return matched;
    }

    public DemandRow Match(DemandRow row, Findings findings)
    {
        var demand = row.Demand;
        if (Contains(demand.Source) && Contains(demand.Destination) && demand.Via.IsEmpty && demand.Avoid.IsEmpty)
            return row;

        var matched = demand with
        {
            Source = Match(demand.Source, findings),
            Destination = Match(demand.Destination, findings),
            Via = [.. demand.Via.Select(node => Match(node, findings))],
            Avoid = [.. demand.Avoid.Select(place => spans.Contains(place) ? place : Match(place, findings))],
        };
        return row with { Demand = matched };
    }
}
