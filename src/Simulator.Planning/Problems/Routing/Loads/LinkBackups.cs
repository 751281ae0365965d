namespace Simulator.Planning.Problems.Routing;

/// <summary>The backups that may come on one link.</summary>
/// <param name="AreAny">Whether there may be one at all, dedicated or shared.</param>
/// <param name="Failures">Those that may call on a shared one, in rising order.</param>
internal readonly record struct LinkBackups(bool AreAny, int[] Failures)
{
    /// <summary>The states of the network that the link's load must be known in.</summary>
    public int States => Math.Max(1, Failures.Length);

    /// <summary>For each link of a network, by its index.</summary>
    public static LinkBackups[] Among(Network network, IEnumerable<LinkClaim> claims)
    {
        var failures = new HashSet<int>?[network.LinkCount];
        foreach (var claim in claims.Where(claim => claim.IsBackup))
        {
            ref var onLink = ref failures[claim.Link.Index];
            onLink ??= [];
            foreach (var failure in claim.Scenarios.Failures)
                onLink.Add(failure);
        }
        return Array.ConvertAll(failures, onLink => new LinkBackups(onLink is not null, onLink?.Order().ToArray() ?? []));
    }
}
