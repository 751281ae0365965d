using Simulator.Planning.Search;
using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Problems.Wavelengths;

/// <summary>First fit in the order of set-ups: the quickest way from routes to a plan that can be built.</summary>
internal static class QuickFit
{
    /// <summary>
    /// Each demand tries the routes that it is given, and then its options. With bands, no way rides a group yet.
    /// </summary>
    /// <param name="routing">An option for each of the problem's demands, in their order.</param>
    public static Solution Of(Problem problem, IReadOnlyList<RouteOption> routing)
    {
        var circuits = Place(problem, place => problem.OptionsOf(problem.Demands[place]).Prepend(routing[place]));
        var rejected = problem.Demands.Where((_, place) => circuits[place] is null);
        return new Solution([.. circuits.OfType<Circuit>()], [.. rejected.Select(Problem.NoCapacity)]);
    }

    /// <summary>For each demand, its circuit on the first of some options that has room, or null.</summary>
    /// <param name="optionsAt">Is given a demand's place in the problem.</param>
    public static Circuit?[] Place(Problem problem, Func<int, IEnumerable<RouteOption>> optionsAt)
    {
        var fit = FirstFitFor(problem);
        var circuits = new Circuit?[problem.Demands.Count];
        foreach (var (place, _) in problem.Demands.Index().OrderBy(each => each.Item.Window.Start.Milliseconds))
            circuits[place] = fit(place, optionsAt(place));

        return circuits;
    }

    /// <summary>Gives the demand at a place its circuit on the first option with room, and holds that.</summary>
    private static Func<int, IEnumerable<RouteOption>, Circuit?> FirstFitFor(Problem problem)
    {
        if (SweepFor(problem) is { } sweep)
            return (place, options) => sweep.Place(problem.Demands[place], options);

        var table = new WavelengthTable(problem);
        return (place, options) =>
        {
            table.AssignFirstFit(table.Assignments[place], options);
            return table.Assignments[place].Circuit;
        };
    }

    /// <summary>Null where wavelengths must be fitted around what a sweep does not know.</summary>
    private static SetUpSweep? SweepFor(Problem problem)
    {
        var network = problem.Network;
        if (problem.Fixed.Bands is { } bands)
            return new SetUpSweep(network) { Room = bands.Capacity, BandSize = bands.BandSize };

        Circuit[] held = [.. problem.Fixed.Circuits];
        if (problem.Options.Conversion == Conversion.Full)
        {
            var loads = LinkLoad.OfAll(network, held);
            return new SetUpSweep(network) { Room = link => network.Usable(link) - loads[link.Index].Busiest };
        }

        // A plan for switches brings its own.
        var hasCoarseSwitches = network.HasCoarseSwitches && problem.Options.Objective != Objective.Switches;
        return problem.IsLive || held.Length > 0 || hasCoarseSwitches ? null : new SetUpSweep(network);
    }
}
