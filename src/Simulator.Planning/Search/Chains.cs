namespace Simulator.Planning.Search;

/// <summary>
/// The one runner of parallel chains: independent lines of search, of which the best wins. No chain sees another while
/// it runs, and ties go to the lowest number, so the number of threads changes only the speed.
/// </summary>
internal sealed record Chains(int Count, int Threads)
{
    /// <summary>
    /// Under a time limit each thread runs a chain, since the result then depends on the machine anyway.
    /// </summary>
    public static Chains For(PlanningOptions options, SearchControl control) =>
        new(control.IsTimed ? options.Threads : options.Chains, options.Threads);

    /// <summary>Runs each chain once, and gives the result of the best.</summary>
    /// <param name="run">Is given a chain's number, and the rule by which it is to stop.</param>
    public T Best<T>(StopRule stop, Func<int, StopRule, T> run, Func<T, Score> scoreOf)
    {
        using var boundMet = CancellationTokenSource.CreateLinkedTokenSource(stop.Control.Stop);
        var shared = stop with { Control = stop.Control.StoppedBy(boundMet.Token) };
        var results = new T[Count];
        Parallel.For(0, Count, new ParallelOptions { MaxDegreeOfParallelism = Threads }, number =>
        {
            results[number] = run(number, shared);

            // Without a clock, ending the other chains would make the result depend on threads.
            if (stop.Control.IsTimed && stop.IsMetBy(scoreOf(results[number])))
                boundMet.Cancel();
        });
        return results.Aggregate((leader, other) => scoreOf(other).Beats(scoreOf(leader)) ? other : leader);
    }
}
