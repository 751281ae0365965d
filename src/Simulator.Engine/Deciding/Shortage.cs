using Simulator.Planning.Live;

namespace Simulator.Engine;

/// <summary>A refusal for want of capacity that helps: it names the spans at fault, and the earliest start that would fit.</summary>
internal static class Shortage
{
    private const int MostSpansNamed = 8;
    private const int MostStartsTried = 2000;

    public static (Refusal Refusal, Instant? EarliestStart) Explain(
        Vacancy vacancy, Demand demand, ImmutableArray<RouteOption> options, Instant now, bool looksAhead = true)
    {
        var (spans, areFull) = vacancy.Bottlenecks(demand, options);
        var named =
            Names.List(
                [.. spans.Take(MostSpansNamed).Select(span => $"'{span}'"),
                    .. spans.Count > MostSpansNamed ? [$"{spans.Count - MostSpansNamed} more"] : Array.Empty<string>()]);
        var fault = (areFull, spans.Count) switch
        {
            (true, 1) => $"span {named} is full",
            (true, _) => $"spans {named} are full",
            (false, 1) => $"the fullest span is {named}",
            (false, _) => $"the fullest spans are {named}",
        };
        var earliest = looksAhead ? vacancy.Earliest(demand, Timing.Horizon(now), MostStartsTried)?.Start : null;
        var advice = earliest is not null
            ? $" The earliest start that would fit is {earliest}."
            : looksAhead ? " No later start was found that would fit." : "";
        var message = $"No route from '{demand.Source}' to '{demand.Destination}' has {Words.Count(demand.Lightpaths, "wavelength")} free from {demand.Window}: {fault}.{advice}";
        return (new Refusal(Reason.NoCapacity, message), earliest);
    }
}
