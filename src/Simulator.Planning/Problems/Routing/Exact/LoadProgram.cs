using Simulator.Planning.Search;

namespace Simulator.Planning.Problems.Routing;

/// <summary>
/// Adds a load model to an integer program whose demands already choose their options: a variable for each peak, and a
/// constraint for each cell that could exceed its peak or a capacity.
/// </summary>
internal static class LoadProgram
{
    /// <summary>An option's variable is one entry, and its place in its demand's constraint another.</summary>
    public const long EntriesPerOption = 2;

    /// <summary>The entries that the options and the cells' constraints would have, at most.</summary>
    public static long Entries(LoadModel model)
    {
        return model.Demands.Sum(EntriesOf);

        long EntriesOf(ModelledDemand demand) =>
            demand.Candidates.RowsOf.Sum(rows => EntriesPerOption + CellsIn(demand, rows));

        long CellsIn(ModelledDemand demand, int[] rows) =>
            rows.Sum(row => (long)model.CellsOf(demand, demand.Candidates.Rows[row]).Length);
    }

    /// <summary>No choice of options costs more.</summary>
    public static long Dearest(LoadModel model)
    {
        var mostAdded = model.Demands.Sum(demand => (long)WidestRowOf(demand) * demand.Candidates.Peaks.Length);
        return model.CostOf(model.Base) + mostAdded;
    }

    /// <summary>Returns the variable of each peak.</summary>
    /// <param name="price">What the program is charged for each channel of a peak.</param>
    public static Variable[] Add(IntegerProgram program, LoadModel model, OptionChoices choices, long price = 1)
    {
        var (sums, mostLoads) = SumsOfCells(model, choices);
        var startLoads = model.LoadsOf([.. model.Demands.Select(demand => choices.All[demand.Place].StartOption)]);
        var peaks = new Variable[model.Peaks];
        for (var peak = 0; peak < model.Peaks; peak++)
        {
            var cells = model.CellsOf(peak);
            var least = model.HeightOf(peak, model.Base);
            var most = model.HeightOf(peak, mostLoads);
            peaks[peak] = program.Integer(least, most, hint: model.HeightOf(peak, startLoads));
            program.Charge(peaks[peak], price);
            for (var cell = cells.Start.Value; cell < cells.End.Value; cell++)
            {
                if (mostLoads[cell] > least)
                    program.AtMost([.. sums[cell]!, (peaks[peak], -1)], -model.Base[cell]);
            }
        }

        foreach (var (cells, capacity) in model.Limits)
        {
            for (var cell = cells.First; cell < cells.End; cell++)
            {
                if (mostLoads[cell] > capacity && sums[cell] is { } sum)
                    program.AtMost(sum, Math.Max(0, capacity - model.Base[cell]));
            }
        }
        return peaks;
    }

    private static int WidestRowOf(ModelledDemand demand) =>
        demand.Candidates.Rows.Select(row => demand.WidthIn(row)).DefaultIfEmpty().Max();

    /// <summary>What the choices add to each cell, and the most that it could hold.</summary>
    private static (List<Addend>?[] Sums, int[] MostLoads) SumsOfCells(LoadModel model, OptionChoices choices)
    {
        var sums = new List<Addend>?[model.Cells];
        int[] mostLoads = [.. model.Base];
        foreach (var demand in model.Demands)
        {
            var takes = choices.All[demand.Place].Takes;
            foreach (var (place, row) in demand.Candidates.Rows.Index())
            {
                var users = takes.Where((_, option) => demand.Candidates.RowsOf[option].Contains(place));
                Addend[] added = [.. users.Select(take => new Addend(take, demand.WidthIn(row)))];
                var cells = model.CellsOf(demand, row);
                for (var cell = cells.First; cell < cells.End; cell++)
                {
                    ref var sum = ref sums[cell];
                    sum ??= [];
                    sum.AddRange(added);
                    mostLoads[cell] += demand.WidthIn(row);
                }
            }
        }
        return (sums, mostLoads);
    }
}
