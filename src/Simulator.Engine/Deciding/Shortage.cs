using Simulator.Planning.Live;

namespace Simulator.Engine;

/// <summary>A refusal for want of capacity that helps: it names the spans at fault, and a start that would fit.</summary>
internal sealed record Shortage(Refusal Refusal, Instant? EarliestStart)
{
    private const int MostSpansNamed = 8;
    private const int MostStartsTried = 2000;

    /// <param name="looksAhead">Whether to search for a later start.</param>
    public static Shortage Of(LivePlan plan, Demand demand, ImmutableArray<RouteOption> options, Instant now, bool looksAhead = true)
    {
        var vacancy = new Vacancy(plan);
        var ends = $"from '{demand.Source}' to '{demand.Destination}'";
        var wanted = Words.Count(demand.Lightpaths, "wavelength");
        var cause = Describe(vacancy.BottlenecksOf(demand, options));
        var message = $"No route {ends} has {wanted} free from {demand.Window}: {cause}.";
        if (!looksAhead)
            return new Shortage(new Refusal(Reason.NoCapacity, message), EarliestStart: null);

        var earliest = vacancy.Earliest(demand, Timing.Horizon(now), MostStartsTried)?.Start;
        var advice = earliest is null
            ? "No later start was found that would fit."
            : $"The earliest start that would fit is {earliest}.";
        return new Shortage(new Refusal(Reason.NoCapacity, $"{message} {advice}"), earliest);
    }

    private static string Describe(Bottlenecks bottlenecks)
    {
        var (spans, areFull) = bottlenecks;
        List<string> names = [.. spans.Take(MostSpansNamed).Select(span => $"'{span}'")];
        if (spans.Count > MostSpansNamed)
            names.Add($"{spans.Count - MostSpansNamed} more");

        var named = Names.List(names);
        return (areFull, spans.Count) switch
        {
            (true, 1) => $"span {named} is full",
            (true, _) => $"spans {named} are full",
            (false, 1) => $"the fullest span is {named}",
            (false, _) => $"the fullest spans are {named}",
        };
    }
}
