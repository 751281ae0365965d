using Simulator.Planning.Paths;

namespace Simulator.Planning.Search;

/// <summary>
/// The candidates of an offline set. Each demand gets all of its own while there is time, and after that only the first
/// that a quick look finds.
/// </summary>
internal sealed class Listing(RouteFinder routes, SearchControl control)
{
    /// <summary>
    /// The share of a time limit that full lists may take. With more, nothing would be left to search them.
    /// </summary>
    private const double TimeShare = 0.5;

    /// <summary>Fewer demands than this are not worth another thread.</summary>
    private const int DemandsPerThread = 200;

    private const string CutShort = "There was no time to look at longer routes.";

    private readonly Deadline forFullLists = control.Deadline.Share(TimeShare);
    private readonly RouteFinder hasty = routes.InHaste();

    /// <summary>The candidates of each demand, in their order.</summary>
    /// <param name="refuse">Says why a demand is not worth a search for routes, if it is not.</param>
    /// <exception cref="OperationCanceledException">The control <see cref="SearchControl.GivesUp"/>.</exception>
    public Listed[] Of(IReadOnlyList<Demand> demands, Func<Demand, Refusal?> refuse, int threads)
    {
        var listed = new Listed[demands.Count];
        var threadsUsed = Math.Clamp(demands.Count / DemandsPerThread, 1, threads);
        var limits = new ParallelOptions { MaxDegreeOfParallelism = threadsUsed };
        Parallel.For(0, demands.Count, limits, (place, loop) =>
        {
            if (control.GivesUp)
                loop.Stop();
            else
                listed[place] = List(demands[place]);
        });

        control.ThrowIfGivenUp();
        return listed;

        Listed List(Demand demand)
        {
            if (refuse(demand) is { } refusal)
                return new Listed(new Candidates([], refusal));
            return forFullLists.HasPassed ? InHaste(demand) : new Listed(routes.For(demand, Outages.None));
        }
    }

    private Listed InHaste(Demand demand)
    {
        if (routes.Known(demand) is { IsEmpty: false } known)
            return new Listed(new Candidates(known));

        var (options, refusal) = hasty.For(demand, Outages.None);
        if (refusal is not null && !hasty.IsSureOf(refusal))
        {
            var unsure = refusal with { Message = $"{refusal.Message} {CutShort}" };
            return new Listed(new Candidates([], unsure), IsHurried: true);
        }

        return new Listed(new Candidates(options, refusal), IsHurried: refusal is null);
    }
}

/// <param name="IsHurried">Whether there may be more candidates than these.</param>
internal readonly record struct Listed(Candidates Candidates, bool IsHurried = false)
{
    public ImmutableArray<RouteOption> Options => Candidates.Options;
}
