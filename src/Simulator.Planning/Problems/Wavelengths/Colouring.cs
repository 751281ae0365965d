using Simulator.Planning.Problems.Routing;
using Simulator.Planning.Search;

namespace Simulator.Planning.Problems.Wavelengths;

/// <summary>
/// Turns routes into a plan that can be built. Where capacity is short it recolours, then reroutes, and only then
/// rejects.
/// </summary>
internal static class Colouring
{
    /// <summary>
    /// DSATUR takes quadratic time. Larger sets go in the order of their set-ups, which suits windows of time.
    /// </summary>
    private const int MostForDsatur = 3_000;

    // In the unit of WavelengthTable.Work. The daemon spends only the second.
    private const long OfflineRepairWork = 20_000_000;
    private const long RepairWorkPerDemand = 10_000;

    // Each phase of a repair has this share of the time that is left when it starts.
    private const double LoadsTime = 0.4;
    private const double RecolouringTime = 0.3;
    private const double ReroutingTime = 0.7;

    // The work of a repair is divided by these, for each of its phases on wavelengths.
    private const int RecolouringDivisor = 8;
    private const int ReroutingDivisor = 2;

    // Each of those phases has a stream of dice of its own.
    private const int RecolouringStream = 1;
    private const int ReroutingStream = 2;

    /// <summary>
    /// A circuit or a rejection for each demand, around the fixed circuits. Under full conversion no wavelengths are
    /// named. In the daemon, where nothing may be rejected, the incumbent is the answer if the routes do not all fit.
    /// </summary>
    /// <param name="routing">An option for each of the problem's demands, in their order.</param>
    /// <param name="control">
    /// Cuts the repair short. Every demand that has room is carried even then, unless the deadline passes.
    /// </param>
    public static Solution Of(Problem problem, IReadOnlyList<RouteOption> routing, SearchControl? control = null)
    {
        control ??= new SearchControl();
        var usualWork = (problem.IsLive ? 0 : OfflineRepairWork) + RepairWorkPerDemand * routing.Count;
        var work = (long)(problem.Options.Effort * usualWork);
        var solution = control.Deadline.Try(Fitted) ?? QuickFit.Of(problem, routing);
        if (problem.Incumbent is { } incumbent && solution.Rejections.Count > 0)
            return new Solution(incumbent, []);

        return solution;

        Solution Fitted() => problem.Options.Conversion == Conversion.Full
            ? LoadRepair.Of(problem, routing, new StopRule(control, work))
            : Repaired(problem, routing, work, control).Solution;
    }

    /// <summary>The same for the circuits of a solution that knows only loads. Its rejections stand.</summary>
    public static Solution Of(Problem problem, Solution routed, SearchControl control)
    {
        var coloured = Of(problem.CarriedBy(routed), [.. routed.Circuits.Select(RouteOption.Of)], control);
        return coloured with { Rejections = [.. routed.Rejections, .. coloured.Rejections] };
    }

    /// <summary>
    /// Each demand that has routes takes the lowest wavelengths that are free in its turn, or is left out.
    /// </summary>
    /// <exception cref="DeadlineException">The deadline has passed.</exception>
    public static WavelengthTable Greedy(
        Problem problem,
        IReadOnlyList<RouteOption?> routing,
        Deadline? deadline = null)
    {
        var table = new WavelengthTable(problem);
        Assignment[] routed = [.. table.Assignments.Where(assignment => routing[assignment.Index] is not null)];
        if (routed.Length <= MostForDsatur)
        {
            Dsatur.Colour(table, routed, assignment => routing[assignment.Index]!, deadline ?? Deadline.Never);
            return table;
        }

        var circuits = QuickFit.Place(problem, place => routing[place] is { } option ? [option] : []);
        foreach (var assignment in routed.OrderBy(assignment => assignment.Window.Start))
        {
            if (circuits[assignment.Index] is { } circuit)
                table.Assign(assignment, circuit);
        }
        return table;
    }

    private static WavelengthTable Repaired(
        Problem problem,
        IReadOnlyList<RouteOption> routing,
        long work,
        SearchControl control)
    {
        var table = Greedy(problem, routing, control.Deadline);
        if (table.IsComplete)
            return table;

        // What to reroute and what to leave out is easier to see from loads alone, and nearly all that is kept then
        // finds wavelengths.
        var byLoad = LoadRepair.Of(problem.WithConversion(), routing, new StopRule(control.Phase(LoadsTime), work));
        control.Deadline.ThrowIfPassed();
        var kept = problem.RoutingOf(byLoad);
        if (!kept.SequenceEqual(routing))
            table = Greedy(problem, kept, control.Deadline);

        RouteOption[] given = [.. kept.Zip(routing, (option, first) => option ?? first)];
        var recolouring = RepairOn(new ListedRoutes(given, alternativesOf: _ => []), RecolouringStream);
        recolouring.InsertTogether(IsKept, new StopRule(control.Phase(RecolouringTime), work / RecolouringDivisor));

        var rerouting = RepairOn(new ListedRoutes(given, problem.OptionsOf), ReroutingStream);
        rerouting.InsertTogether(IsKept, new StopRule(control.Phase(ReroutingTime), work / ReroutingDivisor));
        rerouting.InsertSingly(new StopRule(control, work / ReroutingDivisor));

        if (!control.IsOverdue)
            Detours.ReturnTo(table, routing);
        foreach (var assignment in table.Incomplete.ToArray().TakeWhile(_ => !control.IsOverdue))
            table.AssignFirstFit(assignment, problem.OptionsOf(assignment.Demand).Prepend(routing[assignment.Index]));
        return table;

        bool IsKept(Assignment assignment) => kept[assignment.Index] is not null;

        WavelengthRepair RepairOn(ListedRoutes routes, int stream) =>
            new(table, routes, Dice.From(problem.Seed, stream));
    }
}
