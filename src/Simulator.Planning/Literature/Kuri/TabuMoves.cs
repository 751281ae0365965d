namespace Simulator.Planning.Literature;

/// <summary>
/// The tabu list of §5.4.1: the latest moves of a walk, none of which may be made again while it is listed.
/// </summary>
internal sealed class TabuMoves(Walk walk, int most)
{
    private readonly HashSet<Move> listed = [];
    private readonly Queue<Move> oldestFirst = [];
    private readonly List<int> allowed = [];

    /// <summary>
    /// A demand, and one of its other options whose move is not listed. Null if the demand drawn has none.
    /// </summary>
    public Neighbour? Draw(ref Dice dice)
    {
        var demand = walk.DrawDemand(ref dice);
        var own = walk.ChoiceOf(demand);
        allowed.Clear();
        for (var option = 0; option < walk.OptionCountOf(demand); option++)
        {
            if (option != own && !listed.Contains(new Move(demand, own, option)))
                allowed.Add(option);
        }
        return allowed.Count == 0 ? null : new Neighbour(demand, allowed[dice.Next(allowed.Count)]);
    }

    /// <summary>Moves the walk to a neighbour that was drawn here, and lists the move.</summary>
    public void MoveTo(Neighbour neighbour)
    {
        var move = new Move(neighbour.Demand, walk.ChoiceOf(neighbour.Demand), neighbour.Option);
        listed.Add(move);
        oldestFirst.Enqueue(move);
        if (oldestFirst.Count > most)
            ForgetOldest();
        walk.MoveTo(neighbour);
    }

    public void ForgetOldest()
    {
        if (oldestFirst.TryDequeue(out var oldest))
            listed.Remove(oldest);
    }

    private readonly record struct Move(int Demand, int From, int To);
}
