using System.Runtime.InteropServices;

namespace Simulator.Planning.Problems.Routing;

/// <summary>
/// Sorts the rows of some choices into those that all load, and those that tell them apart. Each re-plan does this for
/// every pair of nodes, so its lists are used again.
/// </summary>
internal sealed class RowSorting
{
    private const int Common = -1;

    [ThreadStatic]
    private static RowSorting? scratch;

    // Each distinct row has a number, in the order in which they were met.
    private readonly Dictionary<long, int> numbers = [];
    private readonly List<LoadRow> rows = [];
    private readonly List<int> users = [];

    /// <summary>The numbers of all the choices' rows, one choice after another.</summary>
    private readonly List<int> met = [];

    private readonly List<long> keys = [];
    private readonly List<int> places = [];

    /// <summary>The parts of a <see cref="CandidateSet"/> that have these names.</summary>
    /// <param name="loaded">The rows that each choice loads.</param>
    public static (LoadRow[] CommonRows, LoadRow[] Rows, int[][] RowsOf) Of(LoadRow[][] loaded)
    {
        scratch ??= new RowSorting();
        return scratch.Sort(loaded);
    }

    private static long KeyOf(LoadRow row) => ((long)row.Start << 32) + row.Width;

    private (LoadRow[] CommonRows, LoadRow[] Rows, int[][] RowsOf) Sort(LoadRow[][] loaded)
    {
        Number(loaded);

        var common = new List<LoadRow>();
        var telling = new List<int>(rows.Count);
        keys.Clear();
        for (var number = 0; number < rows.Count; number++)
        {
            if (users[number] == loaded.Length)
            {
                common.Add(rows[number]);
                continue;
            }

            telling.Add(number);
            keys.Add(KeyOf(rows[number]));
        }

        CollectionsMarshal.AsSpan(keys).Sort(CollectionsMarshal.AsSpan(telling));

        var sorted = new LoadRow[telling.Count];
        var placeOfNumber = new int[rows.Count];
        placeOfNumber.AsSpan().Fill(Common);
        for (var place = 0; place < sorted.Length; place++)
        {
            sorted[place] = rows[telling[place]];
            placeOfNumber[telling[place]] = place;
        }

        return ([.. common], sorted, PlacesOf(loaded, placeOfNumber));
    }

    private void Number(LoadRow[][] loaded)
    {
        numbers.Clear();
        rows.Clear();
        users.Clear();
        met.Clear();
        foreach (var ofChoice in loaded)
        {
            foreach (var row in ofChoice)
            {
                ref var number = ref CollectionsMarshal.GetValueRefOrAddDefault(numbers, KeyOf(row), out var isKnown);
                if (!isKnown)
                {
                    number = rows.Count;
                    rows.Add(row);
                    users.Add(0);
                }

                users[number]++;
                met.Add(number);
            }
        }
    }

    private int[][] PlacesOf(LoadRow[][] loaded, int[] placeOfNumber)
    {
        var ofChoice = new int[loaded.Length][];
        var next = 0;
        for (var choice = 0; choice < loaded.Length; choice++)
        {
            places.Clear();
            foreach (var number in CollectionsMarshal.AsSpan(met).Slice(next, loaded[choice].Length))
            {
                if (placeOfNumber[number] != Common)
                    places.Add(placeOfNumber[number]);
            }

            places.Sort();
            ofChoice[choice] = [.. places];
            next += loaded[choice].Length;
        }

        return ofChoice;
    }
}
