namespace Simulator.Dashboard;

/// <summary>The daemon's answer to some commands, in a few lines: the worst first.</summary>
internal static class Consequences
{
    /// <param name="before">The state that the commands met.</param>
    public static List<EventText> Of(IReadOnlyList<Event> answer, EngineState before)
    {
        string[] moved = [.. Demands<DemandRerouted>()];
        List<EventText?> lines =
        [
            Line("Interrupted", "bad", Demands<DemandInterrupted>()),
            Line("Left with no backup", "warn", Demands<DemandUnprotected>()),
            Line("Rejected", "bad", Demands<DemandRejected>()),
            .. answer.OfType<DemandRejected>().Take(2).Select(each => new EventText(null, $"{each.Demand}: {each.Message}")),
            Line("Refused", "bad", answer.OfType<CommandRefused>().Select(each => each.Id ?? each.CommandType ?? "a line")),
            .. answer.OfType<CommandRefused>().Take(3).Select(each => new EventText(null, each.Message)),
            Line("Spans down", "warn", answer.OfType<SpanDown>().Select(each => each.Span)),
            Line("Lit circuits taken down", "warn", Demands<CircuitDown>()),
            Line("Still there when it starts, to be moved or interrupted then", "warn", InTheWay(answer, before).Except(moved)),
            Line("Cancelled", "warn", Demands<DemandCancelled>()),
            .. answer.Where(each => each is PlanImproved or MaintenanceScheduled or MaintenanceCancelled or DemandChanged)
                .Take(3).Select(EventText.Of),
            Line("Accepted", "good", Demands<DemandAccepted>()),
            Line("Given another route, wavelength or backup", "good", moved),
            Line("Restored", "good", Demands<DemandRestored>()),
            Line("Spans back", "good", answer.OfType<SpanUp>().Select(each => each.Span)),
        ];
        return [.. lines.OfType<EventText>().DefaultIfEmpty(new EventText(null, answer.Count == 0 ? "Nothing changes." : "No booking is affected."))];

        IEnumerable<string> Demands<T>() where T : DemandEvent => answer.OfType<T>().Select(each => each.Demand).Distinct();
    }

    /// <summary>The working routes that cross new maintenance. The answer is silent on those that stay until it starts.</summary>
    private static IEnumerable<string> InTheWay(IReadOnlyList<Event> answer, EngineState state) =>
        from work in answer.OfType<MaintenanceScheduled>()
        from spanNumber in work.Spans.Select(state.Network.SpanNumberOf).OfType<int>()
        from booking in state.Bookings.Values
        where booking.Demand.Window.Overlaps(new Window(work.Start, work.End)) && booking.Circuit?.Working.Route.Crosses(spanNumber) is true
        select booking.Id;

    private static EventText? Line(string what, string tone, IEnumerable<string> ids) =>
        ids.ToList() is [_, ..] all ? new(null, $"{what} ({Display.Figure(all.Count)}): {Display.Some(all)}", tone) : null;
}
