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
        var isCalledOn = new bool[]?[network.LinkCount];
        foreach (var claim in claims)
        {
            if (!claim.IsBackup)
                continue;

            ref var byFailure = ref isCalledOn[claim.Link.Index];
            byFailure ??= new bool[network.Failures.Count];
            foreach (var failure in claim.Scenarios.Failures)
                byFailure[failure] = true;
        }

        return Array.ConvertAll(isCalledOn, Of);

        static LinkBackups Of(bool[]? byFailure) => byFailure is null
            ? new LinkBackups(AreAny: false, Failures: [])
            : new LinkBackups(AreAny: true, [.. Enumerable.Range(0, byFailure.Length).Where(each => byFailure[each])]);
    }
}
