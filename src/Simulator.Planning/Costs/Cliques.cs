namespace Simulator.Planning.Costs;

/// <summary>The largest sets of things that are in force together. Each keeps the order of their starts.</summary>
internal static class Cliques
{
    /// <summary>Those in force at each crest. Any two whose windows overlap stand together in one.</summary>
    public static IEnumerable<List<T>> InTime<T>(IReadOnlyList<T> items, Func<T, Window> windowOf)
    {
        var coming = new Queue<T>(items.OrderBy(item => windowOf(item).Start));
        var present = new List<T>();
        foreach (var crest in Crests.Of(items.Select(windowOf)).All)
        {
            present.RemoveAll(item => windowOf(item).End <= crest.At);
            while (coming.Count > 0 && windowOf(coming.Peek()).Start <= crest.At)
                present.Add(coming.Dequeue());
            yield return [.. present];
        }
    }

    /// <summary>
    /// Those in force at each crest under each failure. Any two whose claims exclude each other stand together in one.
    /// </summary>
    public static IEnumerable<List<T>> Of<T>(IReadOnlyList<T> items, Func<T, Claim> claimOf) =>
        InTime(items, item => claimOf(item).Window).SelectMany(present => ByFailure(present, claimOf));

    private static IEnumerable<List<T>> ByFailure<T>(List<T> present, Func<T, Claim> claimOf)
    {
        int[] failures = [.. present.SelectMany(item => claimOf(item).Scenarios.Failures).Distinct()];
        if (failures.Length == 0)
            return [present];
        return failures.Select(failure => present.FindAll(item => claimOf(item).Scenarios.Includes(failure)));
    }
}
