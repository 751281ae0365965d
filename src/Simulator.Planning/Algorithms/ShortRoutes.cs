using System.Globalization;
using Simulator.Planning.Search;
using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Algorithms;

/// <summary>The last step of every offline <c>auto</c>: among plans of equal cost, it prefers fewer km.</summary>
internal static class ShortRoutes
{
    /// <summary>However many demands there are, the search keeps this share of a time limit.</summary>
    private const double LeastSearchShare = 0.75;

    /// <summary>Under a time limit, this is left for each demand to be shortened.</summary>
    public static readonly TimeSpan TimePerDemand = TimeSpan.FromMicroseconds(120);

    /// <summary>A search ends a little after its time. The shortening still has this long then.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(400);

    /// <summary>Runs a search, and takes the needless detours out of its plan.</summary>
    public static Solution After(Func<SearchControl, Solution> search, Problem problem, SearchControl control) =>
        Of(problem, search(control.Part(SearchShare(problem, control))), control);

    /// <summary>A plan without its needless detours.</summary>
    public static Solution Of(Problem problem, Solution found, SearchControl control)
    {
        if (control.IsOverdue)
            return found;

        var time = control.Remaining + Grace;
        var finishing = new SearchControl(time, stop: control.Stop) { Deadline = control.Deadline };
        return found.Switches is null
            ? Shorten(problem, found, finishing)
            : ShortenUnderSwitches(problem, found, finishing);
    }

    private static double SearchShare(Problem problem, SearchControl control)
    {
        if (control.Remaining is not { Ticks: > 0 } left)
            return 1;
        return Math.Max(LeastSearchShare, 1 - TimePerDemand * problem.Demands.Count / left);
    }

    /// <summary>Shorter routes may leave room for more demands. A bound for some holds for more of them too.</summary>
    private static Solution Shorten(Problem problem, Solution solution, SearchControl control)
    {
        var shortening = new Shortening(problem.Costs, problem.OptionsOf);
        Circuit[] circuits = [.. solution.Circuits];
        var rejections = solution.Rejections;
        var held = problem.Fixed.Add(circuits);
        while (true)
        {
            held = shortening.Apply(held, circuits, control);
            var rejected = rejections.Select(rejection => rejection.Demand);
            var late = held.FitEach(rejected, problem.OptionsUntil(control.Deadline));
            if (late.Circuits.Count == 0)
                return solution with { Circuits = circuits, Rejections = rejections };

            held = held.Add(late.Circuits);
            circuits = [.. circuits, .. late.Circuits];
            rejections = late.Rejections;
        }
    }

    /// <summary>The switches stay as they are, and so does the cost.</summary>
    private static Solution ShortenUnderSwitches(Problem problem, Solution solution, SearchControl control)
    {
        // An occupancy tells circuits apart by their demands' ids, so each part of a split demand goes by its place.
        Circuit[] parts = [.. solution.Circuits.Select((circuit, place) => Renamed(circuit, IdOf(place)))];
        var empty = Occupancy.Empty(problem.Network.WithSwitches(solution.Switches), ContinuousSpectrum.Instance);
        var shortening = new Shortening(costs: null, OptionsOf);
        shortening.Apply(empty.Add(parts), parts, control);

        var circuits = parts.Zip(solution.Circuits, (part, circuit) => part with { Demand = circuit.Demand });
        var byWay = circuits.GroupBy(each => (each.Demand.Id, each.Working.Route));
        return solution with { Circuits = [.. byWay.Select(Merged)] };

        ImmutableArray<RouteOption> OptionsOf(Demand part) =>
            problem.OptionsOf(solution.Circuits[PlaceOf(part.Id)].Demand);

        static string IdOf(int place) => place.ToString(CultureInfo.InvariantCulture);

        static int PlaceOf(string id) => int.Parse(id, CultureInfo.InvariantCulture);

        static Circuit Renamed(Circuit circuit, string id) => circuit with { Demand = circuit.Demand with { Id = id } };
    }

    /// <summary>A plan has one circuit for all the lightpaths of a demand that go the same way.</summary>
    private static Circuit Merged(IEnumerable<Circuit> parts)
    {
        var (demand, working, _) = parts.First();
        ImmutableArray<int> wavelengths = [.. parts.SelectMany(part => part.Working.Wavelengths).Order()];
        return new Circuit(demand with { Lightpaths = wavelengths.Length }, working with { Wavelengths = wavelengths });
    }
}
