using Simulator.Planning.Live;

namespace Simulator.Engine;

/// <summary>A refusal for want of capacity that helps: it names the spans at fault, and a start that would fit.</summary>
internal sealed record Shortage(Refusal Refusal, Instant? EarliestStart)
{
    private const int MostSpansNamed = 8;
    private const int MostStartsTried = 2000;

    /// <param name="plan">It holds nothing for the demand.</param>
    /// <param name="looksAhead">Whether to search for a later start.</param>
    public static Shortage Of(
        EngineState state,
        LivePlan plan,
        Demand demand,
        ImmutableArray<RouteOption> options,
        bool looksAhead = true)
    {
        var bottlenecks = Bottlenecks.Of(plan, demand, options);
        var message = Describe(demand, bottlenecks);
        if (!looksAhead)
            return new Shortage(new Refusal(Reason.NoCapacity, message), EarliestStart: null);

        var vacancy = new Vacancy(plan, shifted => state.OptionsFor(shifted));
        var earliest = vacancy.Earliest(demand, Timing.Horizon(state.Now), MostStartsTried)?.Service.Start;
        if (earliest is not null)
            message += $" The earliest start that would fit is {earliest}.";
        else if (bottlenecks.Cause != Obstacle.TooNarrow)
            message += " No later start was found that would fit.";
        return new Shortage(new Refusal(Reason.NoCapacity, message), earliest);
    }

    private static string Describe(Demand demand, Bottlenecks bottlenecks)
    {
        var (spans, cause) = bottlenecks;
        List<string> names = [.. spans.Take(MostSpansNamed).Select(span => $"'{span}'")];
        if (spans.Count > MostSpansNamed)
            names.Add($"{spans.Count - MostSpansNamed} more");

        var named = Names.List(names);
        var (subject, @is, has) = spans.Count == 1 ? ($"span {named}", "is", "has") : ($"spans {named}", "are", "have");
        var ends = $"from '{demand.Source}' to '{demand.Destination}'";
        if (cause == Obstacle.TooNarrow)
        {
            var lightpaths = Words.Count(demand.Lightpaths, "lightpath");
            return $"No route {ends} could carry {lightpaths} even if it were empty: {subject} {has} too few wavelengths.";
        }

        var why = cause switch
        {
            Obstacle.Full => $"{subject} {@is} full",
            Obstacle.TooFewFree => $"{subject} {has} too few free",
            Obstacle.StatedTaken => $"another booking is in the way on {subject}",
            _ => spans.Count == 1 ? $"the fullest span is {named}" : $"the fullest spans are {named}",
        };
        var wanted = demand.Wavelengths.IsEmpty
            ? Words.Count(demand.Lightpaths, "wavelength")
            : $"wavelength{(demand.Wavelengths.Length == 1 ? "" : "s")} {Names.List(demand.Wavelengths.Select(each => $"{each}"))}";
        return $"No route {ends} has {wanted} free from {demand.Window}: {why}.";
    }
}
