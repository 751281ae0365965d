using Simulator.Planning.Costs;
using Simulator.Planning.Search;

namespace Simulator.Planning.Problems.Routing;

/// <summary>
/// <see cref="Shortening"/> on the cells of a <see cref="LoadModel"/>, for routes that have no wavelengths yet and room
/// to spare. That is its plain twin, and takes seconds on a set for which this takes milliseconds.
/// </summary>
internal sealed class LoadShortening
{
    private readonly LoadModel model;
    private readonly Network network;
    private readonly int[] choices;
    private readonly int[] loads;
    private readonly int[] heights;

    /// <summary>The peaks that the move being tried may have changed.</summary>
    private readonly HashSet<int> touched = [];

    private LoadShortening(LoadModel model, Network network, int[] start)
    {
        this.model = model;
        this.network = network;
        choices = [.. start];
        loads = model.LoadsOf(choices);
        heights = [.. Enumerable.Range(0, model.Peaks).Select(HeightOf)];
    }

    /// <summary>Choices that cost no more, in which no demand has a shorter option that would cost no more.</summary>
    /// <param name="deadline">When it passes, some may still have one.</param>
    public static int[] Of(LoadModel model, Network network, int[] start, Deadline deadline)
    {
        var shortening = new LoadShortening(model, network, start);
        bool hasMoved;
        do
        {
            hasMoved = false;
            for (var index = 0; index < start.Length && !deadline.HasPassed; index++)
                hasMoved |= shortening.TryShorten(index);
        }
        while (hasMoved);

        return shortening.choices;
    }

    private bool TryShorten(int index)
    {
        ref readonly var demand = ref model.Demands[index];
        var options = demand.Candidates.Options;
        var own = choices[index];
        for (var option = 0; option < own; option++)
        {
            if (options[option].IsShorterThan(options[own], network) && TryMove(demand, own, option))
            {
                choices[index] = option;
                return true;
            }
        }

        return false;
    }

    private bool TryMove(in ModelledDemand demand, int from, int to)
    {
        touched.Clear();
        NotePeaksReached(demand, from, above: 0);
        Shift(demand, from, sign: -1);
        Shift(demand, to, sign: 1);
        NotePeaksReached(demand, to, above: 1);

        if (touched.Sum(peak => HeightOf(peak) - heights[peak]) > 0)
        {
            Shift(demand, to, sign: -1);
            Shift(demand, from, sign: 1);
            return false;
        }

        foreach (var peak in touched)
            heights[peak] = HeightOf(peak);
        return true;
    }

    /// <summary>
    /// Notes the peaks of an option where one of the demand's cells is at least so far above the known height.
    /// </summary>
    private void NotePeaksReached(in ModelledDemand demand, int option, int above)
    {
        foreach (var place in demand.Candidates.RowsOf[option])
        {
            ref readonly var row = ref demand.Candidates.Rows[place];
            if (row.IsPriced && Highest.Of(LoadsIn(demand, row)) >= heights[row.Peak] + above)
                touched.Add(row.Peak);
        }
    }

    private void Shift(in ModelledDemand demand, int option, int sign)
    {
        foreach (var place in demand.Candidates.RowsOf[option])
        {
            ref readonly var row = ref demand.Candidates.Rows[place];
            var change = sign * demand.WidthIn(row);
            foreach (ref var load in LoadsIn(demand, row))
                load += change;
        }
    }

    private Span<int> LoadsIn(in ModelledDemand demand, in LoadRow row)
    {
        var cells = model.CellsOf(demand, row);
        return loads.AsSpan(cells.First, cells.Length);
    }

    private int HeightOf(int peak) => model.HeightOf(peak, loads);
}
