namespace Simulator.Planning.Literature;

/// <summary>The Hungarian method, for the small square tables of a node's links, which are too many for a solver.</summary>
internal static class Matching
{
    /// <summary>For each column its row, such that the weights add up to the most.</summary>
    public static int[] Heaviest(long[,] weights)
    {
        // The extra column holds the row that is being added.
        var size = weights.GetLength(0);
        var (rowOf, before, isReached) = (new int[size + 1], new int[size + 1], new bool[size + 1]);
        var (rowPrice, columnPrice, slack) = (new long[size], new long[size + 1], new long[size + 1]);
        Array.Fill(rowOf, -1);
        for (var row = 0; row < size; row++)
        {
            var column = size;
            rowOf[column] = row;
            Array.Fill(slack, long.MaxValue);
            Array.Clear(isReached);
            while (rowOf[column] >= 0)
                column = Grow(column);
            for (; column != size; column = before[column])
                rowOf[column] = rowOf[before[column]];
        }
        return rowOf[..size];

        // Takes a column into the tree of alternating paths, and moves the prices until another is tight.
        int Grow(int from)
        {
            var (row, nearest) = (rowOf[from], -1);
            isReached[from] = true;
            for (var column = 0; column < size; column++)
            {
                if (isReached[column])
                    continue;
                if (-weights[row, column] - rowPrice[row] - columnPrice[column] is var reduced && reduced < slack[column])
                    (slack[column], before[column]) = (reduced, from);
                nearest = nearest < 0 || slack[column] < slack[nearest] ? column : nearest;
            }
            var step = slack[nearest];
            for (var column = 0; column <= size; column++)
            {
                if (isReached[column])
                    (rowPrice[rowOf[column]], columnPrice[column]) = (rowPrice[rowOf[column]] + step, columnPrice[column] - step);
                else
                    slack[column] -= step;
            }
            return nearest;
        }
    }
}
