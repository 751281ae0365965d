namespace Simulator.Planning.Search;

/// <summary>A line of search that goes on from one round to the next.</summary>
internal interface IChain<TPlan>
{
    Score BestScore { get; }

    TPlan Best { get; }

    /// <summary>Is shown the best plan of all the chains before each round, and may go on from that.</summary>
    void Meet(Outcome<TPlan> leader);
}

/// <summary>Runs <see cref="Chains"/> in rounds, between which they meet and learn of the best plan so far.</summary>
/// <param name="create">
/// Makes the chain of a number. It runs on that chain's thread, so that no two share a cache line.
/// </param>
internal sealed class Rounds<TChain, TPlan>(Chains chains, Outcome<TPlan> start, Func<int, TChain> create)
    where TChain : class, IChain<TPlan>
{
    private readonly TChain?[] members = new TChain?[chains.Count];

    /// <summary>The best plan so far. Of equal ones, the first that was found.</summary>
    public Outcome<TPlan> Leader { get; private set; } = start;

    /// <summary>The chains, by number. There are none before the first round.</summary>
    public IEnumerable<TChain> Members => members.OfType<TChain>();

    /// <summary>Runs one round, and gives the chain that did best in it.</summary>
    /// <param name="run">Is given a chain, its number, and the rule by which it is to stop.</param>
    public TChain Run(StopRule stop, Action<TChain, int, StopRule> run)
    {
        var winner = chains.Best(stop, RunOne, chain => chain.BestScore);
        if (winner.BestScore.Beats(Leader.Score))
            Leader = new Outcome<TPlan>(winner.Best, winner.BestScore);
        return winner;

        TChain RunOne(int number, StopRule own)
        {
            var chain = members[number] ?? create(number);
            members[number] = chain;
            chain.Meet(Leader);
            run(chain, number, own);
            return chain;
        }
    }
}
