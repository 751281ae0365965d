namespace Simulator.Formats;

/// <summary>Net2Plan's shared risk groups, which hold links and nodes. A node stands for all of its links.</summary>
/// <remarks>
/// Version 1 lists a group's members as <c>linkEntry</c> and <c>nodeEntry</c>. Versions 2 and 3 have <c>node</c>, and
/// <c>link</c> with a layer, and 4 leaves the layer out. From 5 on they are the attributes <c>links</c> and
/// <c>nodes</c>.
/// </remarks>
internal sealed class Net2PlanRisks(Element layer, Source source)
{
    private readonly ILookup<string, Element> links =
        layer.All("link").Index().ToLookup(link => Net2Plan.KeyOf(link.Item, link.Index), link => link.Item);

    private Findings Findings => source.Findings;

    /// <summary>The names of the risks, by the key of each link of the layer.</summary>
    public ILookup<string, string> ByLink(Element root)
    {
        var memberships = new List<(string Link, string Risk)>();
        var isOld = source.Options.KeepsOldMistakes;
        var holder = isOld ? root : root["srgInfo"] ?? root;
        foreach (var (index, group) in holder.All("srg").Index())
        {
            var risk = $"srg-{Net2Plan.KeyOf(group, index)}";
            string[] members = [.. isOld ? Listed(group["links"]) : LinksOf(group, risk)];

            // A group of just one span's two fibres says nothing new.
            if (!IsOneSpan([.. members.SelectMany(key => links[key])]))
                memberships.AddRange(members.Select(key => (key, risk)));
        }
        return memberships.ToLookup(membership => membership.Link, membership => membership.Risk);
    }

    private static string[] Listed(Element? ids) => ids?.Value?.Split(' ', StringSplitOptions.RemoveEmptyEntries) ?? [];

    private static IEnumerable<string> IdsOf(Element group, string tag) =>
        group.All(tag).Select(each => each.Text("id"));

    private static bool IsOneSpan(Element[] links) =>
        links.Length < 2
        || (links is [var there, var back] && StartsAtEndOf(there, back) && StartsAtEndOf(back, there));

    private static bool StartsAtEndOf(Element link, Element other) =>
        link["originNodeId"]?.Value == other["destinationNodeId"]?.Value;

    private IEnumerable<string> LinksOf(Element group, string risk)
    {
        if (group["isDynamic"]?.Value == "true")
            Findings.List("dropped shared risks whose members Net2Plan works out in code", risk);

        var ofLayers = group.All("link").ToLookup(IsOfLayer, link => link.Text("linkId"));
        string[] named = [.. Listed(group["links"]), .. IdsOf(group, "linkEntry"), .. ofLayers[true]];
        if (ofLayers[false].Any() || !named.All(links.Contains))
            Findings.List("these shared risks lost the links that are not in the optical layer", risk);

        string[] nodes = [.. Listed(group["nodes"]), .. IdsOf(group, "nodeEntry"), .. IdsOf(group, "node")];
        if (nodes.Length == 1 && named.Length == 0)
        {
            // As a risk of all the node's spans, it would leave no demand that ends there a backup.
            const string Note = "dropped shared risks of one node alone";
            Findings.Tally(Note, risk);
            Findings.Advise(Note, "--disjoint node keeps backups off their routes' nodes");
            return [];
        }

        if (nodes.Length > 0)
        {
            Findings.List(
                "these shared risks hold nodes, and so all their spans; a demand that ends at one can have no backup",
                risk);
        }

        var atNodes = links.Where(same => same.Any(link => Ends(link).Intersect(nodes).Any())).Select(same => same.Key);
        return named.Union(atNodes);
    }

    private bool IsOfLayer(Element member) => member["layerId"] is not { } id || id.Value == layer["id"]?.Value;

    private static string?[] Ends(Element link) => [link["originNodeId"]?.Value, link["destinationNodeId"]?.Value];
}
