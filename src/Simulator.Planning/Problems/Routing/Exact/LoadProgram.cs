using Simulator.Planning.Costs;
using Simulator.Planning.Search;

namespace Simulator.Planning.Problems.Routing;

/// <summary>
/// Adds a load model to an integer program whose demands already choose their options: a variable for each gauge, charged for, and a
/// constraint for each cell that could exceed it or a capacity.
/// </summary>
internal static class LoadProgram
{
    /// <summary>The entries that the cells' constraints would have, at most.</summary>
    public static long Entries(LoadModel model) => model.Items.Sum(item =>
        item.Menu.TracksOf.Sum(tracks => 2 + tracks.Sum(track => (long)model.CellsOf(item, item.Menu.Tracks[track]).Length)));

    /// <summary>No choice of options costs more.</summary>
    public static long Dearest(LoadModel model) =>
        (long)model.Measure(model.Base).Cost + model.Items.Sum(item => (long)item.Size * item.Menu.Gauges.Length);

    /// <returns>The variable of each gauge.</returns>
    public static Variable[] Add(IntegerProgram program, LoadModel model, OptionChoices choices, long price = 1)
    {
        var peaks = new Variable[model.Gauges];
        var (sums, mostLoads) = Sums(model, choices);
        var hinted = model.LoadsOf([.. model.Items.Select(item => choices.All[item.Demand].StartOption)]);
        for (var gauge = 0; gauge < model.Gauges; gauge++)
        {
            var cells = model.CellsOf(gauge);
            var least = Highest.Of(model.Base.AsSpan(cells));
            var peak = peaks[gauge] = program.Integer(least, Highest.Of(mostLoads.AsSpan(cells)), hint: Highest.Of(hinted.AsSpan(cells)));
            program.Charge(peak, price);
            for (var cell = cells.Start.Value; cell < cells.End.Value; cell++)
            {
                if (mostLoads[cell] > least)
                    program.AtMost([.. sums[cell]!, (peak, -1)], -model.Base[cell]);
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

    /// <summary>What the choices add to each cell, and the most that it could hold.</summary>
    private static (List<Addend>?[] Sums, int[] MostLoads) Sums(LoadModel model, OptionChoices choices)
    {
        var (sums, mostLoads) = (new List<Addend>?[model.Cells], model.Base.ToArray());
        foreach (var item in model.Items)
        {
            var takes = choices.All[item.Demand].Takes;
            foreach (var (place, track) in item.Menu.Tracks.Index())
            {
                Addend[] users =
                    [.. takes.Where((_, option) => item.Menu.TracksOf[option].Contains(place)).Select(take => new Addend(take, item.Size))];
                var cells = model.CellsOf(item, track);
                for (var cell = cells.First; cell < cells.End; cell++)
                {
                    (sums[cell] ??= []).AddRange(users);
                    mostLoads[cell] += item.Size;
                }
            }
        }
        return (sums, mostLoads);
    }
}
