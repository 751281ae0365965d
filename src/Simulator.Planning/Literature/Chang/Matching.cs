namespace Simulator.Planning.Literature;

/// <summary>
/// The Hungarian method, for the many small square tables of a node's links. Rows are matched one at a time, each by a
/// shortest alternating path. QuikGraph's takes costs of 32 bits, which sums of multipliers outgrow.
/// </summary>
/// <param name="size">The rows of a table, and its columns.</param>
internal sealed class Matching(int size)
{
    private const int None = -1;

    // By column. One further column, the root of the tree of alternating paths, holds the row that is being matched.
    private readonly int[] rowOf = new int[size + 1];
    private readonly int[] parents = new int[size + 1];
    private readonly bool[] isInTree = new bool[size + 1];
    private readonly long[] slacks = new long[size + 1];
    private readonly long[] columnPrices = new long[size + 1];

    private readonly long[] rowPrices = new long[size];

    private int Root => size;

    /// <summary>
    /// For each column its row, such that the weights add up to the most. It holds until the next call.
    /// </summary>
    public ReadOnlySpan<int> Heaviest(long[,] weights)
    {
        Array.Fill(rowOf, None);
        Array.Clear(rowPrices);
        Array.Clear(columnPrices);
        for (var row = 0; row < size; row++)
            Match(row, weights);
        return rowOf.AsSpan(0, size);
    }

    private void Match(int row, long[,] weights)
    {
        rowOf[Root] = row;
        Array.Fill(slacks, long.MaxValue);
        Array.Clear(isInTree);

        var column = Root;
        while (rowOf[column] != None)
        {
            var nearest = AddToTree(column, weights);
            MovePrices(slacks[nearest]);
            column = nearest;
        }

        // A free column is reached. Each row on the path to it moves on by one column.
        while (column != Root)
        {
            rowOf[column] = rowOf[parents[column]];
            column = parents[column];
        }
    }

    /// <summary>
    /// Takes a column and its row into the tree, and gives the column outside it that has the least slack.
    /// </summary>
    private int AddToTree(int added, long[,] weights)
    {
        var row = rowOf[added];
        var nearest = None;
        isInTree[added] = true;
        for (var column = 0; column < size; column++)
        {
            if (isInTree[column])
                continue;

            var reducedCost = -weights[row, column] - rowPrices[row] - columnPrices[column];
            if (reducedCost < slacks[column])
            {
                slacks[column] = reducedCost;
                parents[column] = added;
            }
            if (nearest == None || slacks[column] < slacks[nearest])
                nearest = column;
        }
        return nearest;
    }

    /// <summary>
    /// Takes so much from the slack of every column outside the tree, and leaves the tree's own pairs tight.
    /// </summary>
    private void MovePrices(long step)
    {
        for (var column = 0; column <= Root; column++)
        {
            if (isInTree[column])
            {
                rowPrices[rowOf[column]] += step;
                columnPrices[column] -= step;
            }
            else
            {
                slacks[column] -= step;
            }
        }
    }
}
