using System.Runtime.InteropServices;

namespace Simulator.Planning.Problems.Grooming;

/// <summary>
/// Chooses the demands that one move takes out together. A band is saved only when the last rider that needs it leaves,
/// so they are mostly the riders of a group, or of two groups that might merge.
/// </summary>
internal sealed class RuinChoice(GroomingModel model, GroomingState state)
{
    public const int MostDemands = 8;

    // The shares of moves that take out one demand alone, and the riders of two groups.
    private const double SingleShare = 0.4;
    private const double DoubleShare = 0.2;

    /// <summary>
    /// A neighbour has the same source or destination, and is within this many such demands in order of set-up.
    /// </summary>
    private const int Nearness = 12;

    /// <summary>
    /// For sources and for destinations: each demand's list of those with the same one, and its place in that.
    /// </summary>
    private readonly (int[] Demands, int Place)[][] withSameEnd =
        [WithSame(model, demand => demand.Source), WithSame(model, demand => demand.Destination)];

    private readonly List<int> chosen = [];

    /// <summary>A demand alone, with its fellow riders, or with a neighbour's too, in a random order.</summary>
    /// <returns>It holds until the next call.</returns>
    public ReadOnlySpan<int> Around(int demand, ref Dice dice)
    {
        chosen.Clear();
        chosen.Add(demand);
        var kind = dice.NextDouble();
        if (kind > SingleShare)
            AddRidersWith(demand, ref dice);
        if (kind > 1 - DoubleShare)
            AddRidersWith(NeighbourOf(demand, ref dice), ref dice);

        var demands = CollectionsMarshal.AsSpan(chosen);
        dice.Shuffle(demands);
        return demands;
    }

    private static (int[] Demands, int Place)[] WithSame(GroomingModel model, Func<Demand, string> end)
    {
        var places = new (int[], int)[model.Demands.Length];
        foreach (var alike in Enumerable.Range(0, places.Length).GroupBy(index => end(model.Demands[index].Demand)))
        {
            int[] demands = [.. alike];
            foreach (var (place, demand) in demands.Index())
                places[demand] = (demands, place);
        }
        return places;
    }

    private int NeighbourOf(int demand, ref Dice dice)
    {
        var (demands, place) = withSameEnd[dice.Next(withSameEnd.Length)][demand];
        var offset = dice.Next(2 * Nearness + 1) - Nearness;
        return demands[Math.Clamp(place + offset, 0, demands.Length - 1)];
    }

    /// <summary>Adds the riders of one of a demand's groups, from a random one on, while there is room.</summary>
    private void AddRidersWith(int demand, ref Dice dice)
    {
        var groups = state[demand].Groups;
        var riders = groups[dice.Next(groups.Count)].Riders;
        var first = dice.Next(riders.Length);
        for (var count = 0; count < riders.Length && chosen.Count < MostDemands; count++)
        {
            var fellow = riders[(first + count) % riders.Length].Demand;
            if (fellow != RiderLoad.Immovable && !chosen.Contains(fellow))
                chosen.Add(fellow);
        }
    }
}
