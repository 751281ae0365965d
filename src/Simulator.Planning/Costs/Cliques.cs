namespace Simulator.Planning.Costs;

/// <summary>Which claims on one link cannot share a wavelength.</summary>
internal static class Cliques
{
    public static bool Clash(Claim one, Claim other) =>
        one.Window.Overlaps(other.Window)
        && (one.CalledOnBy is null || other.CalledOnBy is null || one.CalledOnBy.AsSpan().ContainsAny(other.CalledOnBy));

    /// <summary>
    /// Sets whose claims all clash, such that each claim, and each two that clash, stand in one: those in force at a crest under a
    /// failure.
    /// </summary>
    public static IEnumerable<List<T>> Of<T>(T[] items, Func<T, Claim> claimOf)
    {
        var present = new List<T>();
        foreach (var item in items.OrderBy(item => claimOf(item).Window.Start))
        {
            bool HasEnded(T earlier) => claimOf(earlier).Window.End <= claimOf(item).Window.Start;
            if (present.Exists(HasEnded))
            {
                foreach (var clique in ByFailure(present, claimOf))
                    yield return clique;
                present.RemoveAll(HasEnded);
            }
            present.Add(item);
        }
        foreach (var clique in ByFailure(present, claimOf))
            yield return clique;
    }

    private static IEnumerable<List<T>> ByFailure<T>(List<T> present, Func<T, Claim> claimOf) => present
        .SelectMany(item => claimOf(item).CalledOnBy ?? [])
        .Distinct()
        .DefaultIfEmpty()
        .Select(failure => present.FindAll(item => claimOf(item).CalledOnBy?.Contains(failure) != false));
}
