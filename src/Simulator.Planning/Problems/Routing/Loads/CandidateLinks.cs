namespace Simulator.Planning.Problems.Routing;

/// <summary>What decides the rows that a claim or a hold loads on one link.</summary>
/// <param name="Width">As in <see cref="LoadRow"/>.</param>
internal readonly record struct LinkClaim(Link Link, bool IsBackup, Scenarios Scenarios, int Width = LoadRow.AsDemand);

/// <summary>
/// The links that some options would claim: a <see cref="CandidateSet"/> before rows have been laid out.
/// </summary>
internal sealed class CandidateLinks
{
    private readonly ImmutableArray<RouteOption> options;
    private readonly LinkClaim[][] claimsOfOption;
    private readonly int[] linkIndices;

    public CandidateLinks(Network network, Demand demand, ImmutableArray<RouteOption> options)
    {
        this.options = options;
        claimsOfOption = [.. options.Select(option => ByLink(option.ClaimsOf(network, demand)))];
        Links = LinksOf(claimsOfOption);
        linkIndices = Array.ConvertAll(Links, link => link.Index);
    }

    /// <summary>Those of all the options.</summary>
    public IEnumerable<LinkClaim> Claims => claimsOfOption.SelectMany(claims => claims);

    /// <summary>Each once, in the order of a demand's runs.</summary>
    public Link[] Links { get; }

    public CandidateSet In(RowLayout layout, bool mayReject)
    {
        var rows = new List<LoadRow>();
        var loaded = Array.ConvertAll(claimsOfOption, claims => RowsOf(claims, layout, rows));
        return new CandidateSet(options, mayReject ? [.. loaded, []] : loaded);
    }

    private static Link[] LinksOf(LinkClaim[][] claimsOfOption)
    {
        var indices = new List<int>();
        foreach (var claims in claimsOfOption)
        {
            foreach (var claim in claims)
            {
                if (!indices.Contains(claim.Link.Index))
                    indices.Add(claim.Link.Index);
            }
        }

        return [.. indices.Select(index => new Link(index))];
    }

    private static LinkClaim[] ByLink(Claim[] claims)
    {
        var onLinks = new List<LinkClaim>(claims.Sum(claim => claim.Fibres.Length));
        foreach (var claim in claims)
        {
            foreach (var link in claim.Fibres)
            {
                var width = claim.Segments.IsEmpty ? LoadRow.AsDemand : claim.WidthOn(link);
                onLinks.Add(new LinkClaim(link, claim.IsBackup, claim.Scenarios, width));
            }
        }
        return [.. onLinks];
    }

    /// <param name="rows">A list to work in.</param>
    private LoadRow[] RowsOf(LinkClaim[] claims, RowLayout layout, List<LoadRow> rows)
    {
        rows.Clear();
        foreach (var claim in claims)
            layout.AddRows(rows, claim, linkIndices.AsSpan().IndexOf(claim.Link.Index));
        return [.. rows];
    }
}
