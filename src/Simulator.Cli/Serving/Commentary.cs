using System.Globalization;
using Simulator.Contracts;

namespace Simulator.Cli;

/// <summary>Picks out of a stream of events the few that a person would want to hear of, each as a line.</summary>
internal sealed class Commentary
{
    private static readonly TimeSpan BetweenFigures = TimeSpan.FromHours(4);

    private Instant nextFigures;
    private bool hasModes;

    public string? On(Event @event)
    {
        hasModes |= @event is BookingEvent { Gbps: not null };
        if (@event is CostMeasured)
        {
            if (@event.Time < nextFigures)
                return null;
            nextFigures = @event.Time.Floor(BetweenFigures) + BetweenFigures;
        }
        if (Describe(@event) is not { } line)
            return null;
        return $"{DayAndTime(@event.Time)}  {line}";
    }

    private static string DayAndTime(Instant instant) =>
        instant.ToDateTimeOffset().ToString("ddd HH:mm", CultureInfo.InvariantCulture);

    private string? Describe(Event @event) => @event switch
    {
        CostMeasured figures => Describe(figures),
        PlanImproved plan => Describe(plan),
        MaintenanceScheduled maintenance => $"Maintenance is announced for {string.Join(", ", maintenance.Spans)}",
        SpanDown down => $"The span {down.Span} is down",
        SpanUp up => $"The span {up.Span} is back",
        DemandRerouted { Until: { } until } moved => $"  {moved.Demand} borrows a route until {DayAndTime(until)}",
        DemandRerouted moved when moved.Cause == Cause.Revert => $"  {moved.Demand} goes home",
        CircuitUp up => Describe(up),
        DemandInterrupted interrupted => $"  {interrupted.Demand} is interrupted",
        DemandRejected rejected => $"{rejected.Demand} is rejected: {rejected.Message}",
        _ => null,
    };

    private static string Describe(CostMeasured figures) =>
        $"{Words.Count(figures.Lit, "circuit")} lit, {figures.Accepted:N0} accepted, "
        + $"{figures.Cost.Channels:N0} {CostWords.NameOf(Objective.Channels, figures.Cost.IsInSlots)} "
        + $"where shortest routes would take {figures.Baseline:N0}";

    private string Describe(PlanImproved plan) =>
        $"A re-plan moves {Words.Count(plan.Moved, "booking")}: "
        + $"{plan.Before:0} {CostWords.NameOf(plan.Objective, hasModes)} become {plan.After:0}";

    private static string? Describe(CircuitUp up)
    {
        if (up.Cause == Cause.Protection)
            return $"  {up.Demand} switches to its backup, by {Nodes(up)}";
        if (up.Cause == Cause.Restoration || up.Cause == Cause.Maintenance)
            return $"  {up.Demand} is moved, by {Nodes(up)}";
        return null;
    }

    private static string Nodes(CircuitUp up) =>
        string.Join(" > ", up.Hops.Select(hop => hop.To).Prepend(up.Hops[0].From));
}
