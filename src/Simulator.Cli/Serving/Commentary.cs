using System.Globalization;
using Simulator.Contracts;

namespace Simulator.Cli;

/// <summary>Picks out of a stream of events the few that a person would want to hear of, and puts each in a line.</summary>
internal sealed class Commentary
{
    private static readonly TimeSpan BetweenFigures = TimeSpan.FromHours(4);

    private Instant nextFigures;

    public string? On(Event @event) =>
        Describe(@event) is { } line
            ? $"{@event.Time.ToDateTimeOffset().ToString("ddd HH:mm", CultureInfo.InvariantCulture)}  {line}"
            : null;

    private string? Describe(Event @event) => @event switch
    {
        CostMeasured figures when figures.Time >= nextFigures => Figures(figures),
        PlanImproved plan =>
            $"A re-plan moves {Words.Count(plan.Moved, "booking")}: {plan.Before:0} {plan.Objective.Name()} become {plan.After:0}",
        MaintenanceScheduled work => $"Maintenance is announced for {string.Join(", ", work.Spans)}",
        SpanDown down => $"The span {down.Span} is down",
        SpanUp up => $"The span {up.Span} is back",
        CircuitUp up when up.Cause == Cause.Protection => $"  {up.Demand} switches to its backup, by {Via(up)}",
        CircuitUp up when up.Cause == Cause.Restoration || up.Cause == Cause.Maintenance => $"  {up.Demand} is moved, by {Via(up)}",
        DemandInterrupted lost => $"  {lost.Demand} is interrupted",
        DemandRejected rejected => $"{rejected.Demand} is rejected: {rejected.Message}",
        _ => null,
    };

    private static string Via(CircuitUp up) => string.Join(" > ", up.Hops.Select(hop => hop.To).Prepend(up.Hops[0].From));

    private string Figures(CostMeasured figures)
    {
        nextFigures = figures.Time.Floor(BetweenFigures) + BetweenFigures;
        return $"{Words.Count(figures.Lit, "circuit")} lit, {figures.Accepted:N0} accepted, "
            + $"{figures.Cost.Channels:N0} channels where shortest routes would take {figures.Baseline:N0}";
    }
}
