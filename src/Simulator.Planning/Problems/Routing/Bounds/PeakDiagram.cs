using System.Runtime.CompilerServices;

namespace Simulator.Planning.Problems.Routing;

/// <summary>
/// A demand's place in a <see cref="PeakDiagram"/>. Each of its nodes has an arc for each contribution in turn.
/// </summary>
internal readonly record struct DiagramLayer(int FirstNode, int Nodes, int Contributions, int FirstArc, int FirstPrice);

/// <param name="Head">A node of the next layer.</param>
/// <param name="LeastLane">The lanes below this stand for heights that the contribution would exceed.</param>
internal readonly record struct DiagramArc(int Head, int LeastLane);

/// <summary>
/// One peak on its own, as a decision diagram. It has a layer for each demand that could load the peak, in order of
/// time, and a path through it takes one contribution from each. The path costs their prices, and the height that they
/// reach.
/// </summary>
/// <remarks>
/// Each node holds the least cost from the start or to the end, for all heights at once. Passes go forwards and
/// backwards in turn, and each replaces the costs that the one before has left.
/// </remarks>
/// <param name="heights">
/// In rising order. A lane is charged its height, and allows all below the next. The last allows any.
/// </param>
internal sealed class PeakDiagram(DiagramLayer[] layers, DiagramArc[] arcs, int[] heights)
{
    /// <summary>By an arc's least lane, what closes it in those below.</summary>
    private static readonly HeightCosts[] Barriers = [.. Enumerable.Range(0, HeightCosts.Lanes).Select(BarrierBelow)];

    private readonly HeightCosts charges =
        HeightCosts.Of(lane => lane < heights.Length ? heights[lane] : HeightCosts.Impossible);
    private readonly HeightCosts[] costs = new HeightCosts[layers.Sum(layer => layer.Nodes) + 1];
    private readonly float[] prices = new float[layers.Sum(layer => layer.Contributions)];
    private readonly float[] earlierPrices = new float[layers.Sum(layer => layer.Contributions)];

    public int Layers => layers.Length;

    public int Arcs => arcs.Length;

    /// <summary>Those of one demand's contributions.</summary>
    public Span<float> PricesAt(int layer) => prices.AsSpan(layers[layer].FirstPrice, layers[layer].Contributions);

    /// <summary>
    /// Moves each price on by a share of the way that it has come since the last time, and makes ready for a pass
    /// forwards.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Extrapolate(float momentum, SoftMinimum minimum)
    {
        for (var place = 0; place < prices.Length; place++)
        {
            var trend = prices[place] - earlierPrices[place];
            earlierPrices[place] = prices[place];
            prices[place] += momentum * trend;
        }

        ResetEnds();
        for (var layer = layers.Length - 1; layer >= 0; layer--)
            PassBackwards(layer, minimum);
    }

    /// <summary>Comes before each pass.</summary>
    public void ResetEnds()
    {
        costs[0] = default;
        costs[^1] = charges;
    }

    /// <summary>
    /// Finds the least cost of the paths that take each contribution of a demand, at which a pass stands.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FindLeastCosts(int layer, SoftMinimum minimum, Span<float> leastCosts)
    {
        var (firstNode, nodes, contributions, firstArc, firstPrice) = layers[layer];
        for (var contribution = 0; contribution < contributions; contribution++)
        {
            var least = costs[firstNode] + CostAfter(arcs[firstArc + contribution]);
            for (var node = 1; node < nodes; node++)
            {
                var arc = arcs[firstArc + node * contributions + contribution];
                least = minimum.Of(least, costs[firstNode + node] + CostAfter(arc));
            }

            leastCosts[contribution] = minimum.Of(least) + prices[firstPrice + contribution];
        }
    }

    /// <summary>Gives the nodes after a layer their least costs from the start.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void PassForwards(int layer, SoftMinimum minimum)
    {
        var (firstNode, nodes, contributions, firstArc, firstPrice) = layers[layer];

        // Heads are numbered in the order in which the arcs first reach them.
        var firstUnreached = firstNode + nodes;
        for (var node = 0; node < nodes; node++)
        {
            var before = costs[firstNode + node];
            for (var contribution = 0; contribution < contributions; contribution++)
            {
                var (head, leastLane) = arcs[firstArc + node * contributions + contribution];
                var cost = before + Barriers[leastLane] + HeightCosts.All(prices[firstPrice + contribution]);
                costs[head] = head < firstUnreached ? minimum.Of(costs[head], cost) : cost;
                firstUnreached = Math.Max(firstUnreached, head + 1);
            }
        }
    }

    /// <summary>Gives the nodes of a layer their least costs to the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void PassBackwards(int layer, SoftMinimum minimum)
    {
        var (firstNode, nodes, contributions, firstArc, firstPrice) = layers[layer];
        for (var node = 0; node < nodes; node++)
        {
            var own = firstArc + node * contributions;
            var least = CostAfter(arcs[own]) + HeightCosts.All(prices[firstPrice]);
            for (var contribution = 1; contribution < contributions; contribution++)
            {
                var cost = CostAfter(arcs[own + contribution]) + HeightCosts.All(prices[firstPrice + contribution]);
                least = minimum.Of(least, cost);
            }

            costs[firstNode + node] = least;
        }
    }

    /// <summary>
    /// The true cost of the cheapest path. The passes only steer the prices, and a bound rests on this alone.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double CheapestPath()
    {
        var toEnd = new double[costs.Length];
        var cheapest = double.PositiveInfinity;
        for (var lane = 0; lane < heights.Length; lane++)
        {
            toEnd[^1] = heights[lane];
            for (var layer = layers.Length - 1; layer >= 0; layer--)
                FindCostsToEnd(layers[layer], lane, toEnd);
            cheapest = Math.Min(cheapest, toEnd[0]);
        }

        return cheapest;
    }

    private static HeightCosts BarrierBelow(int least) =>
        HeightCosts.Of(lane => lane < least ? HeightCosts.Impossible : 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private HeightCosts CostAfter(DiagramArc arc) => costs[arc.Head] + Barriers[arc.LeastLane];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FindCostsToEnd(DiagramLayer layer, int lane, double[] toEnd)
    {
        for (var node = 0; node < layer.Nodes; node++)
        {
            var least = double.PositiveInfinity;
            for (var contribution = 0; contribution < layer.Contributions; contribution++)
            {
                var arc = arcs[layer.FirstArc + node * layer.Contributions + contribution];
                if (arc.LeastLane <= lane)
                    least = double.MinNative(least, prices[layer.FirstPrice + contribution] + toEnd[arc.Head]);
            }

            toEnd[layer.FirstNode + node] = least;
        }
    }
}
