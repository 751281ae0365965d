using Simulator.Contracts;

namespace Simulator.Cli;

/// <summary>Demands and events as rows of a summary.</summary>
internal static class DemandSummary
{
    public static void AddDemands(this Summary summary, IReadOnlyList<ListedDemand> demands)
    {
        (string Header, Func<ListedDemand, string?> Cell)[] columns =
        [
            ("Demand", demand => demand.Demand),
            ("Status", demand => demand.Status),
            ("Source", demand => demand.Source),
            ("Destination", demand => demand.Destination),
            ("Size", demand => demand.Lightpaths is { } lightpaths ? Size(lightpaths, demand.Gbps) : null),
            ("Set-up (UTC)", demand => demand.SetUp is { } setUp ? Spell(setUp) : null),
            ("Tear-down", demand => demand.TearDown is { } tearDown ? Spell(tearDown) : null),
            ("Owner", demand => demand.Owner),
            ("Reason", demand => demand.Reason?.Name),
        ];
        var filled = Array.FindAll(columns, column => demands.Any(demand => column.Cell(demand) is not null));
        var rows = demands.Select(demand => Array.ConvertAll(filled, column => column.Cell(demand) ?? ""));
        summary.Table(Array.ConvertAll(filled, column => column.Header), rows);
    }

    public static void AddEvents(this Summary summary, IEnumerable<Event> events)
    {
        var rows =
            from each in events
            let cause = each.By is null ? "" : $" (by {each.By})"
            select new[] { Spell(each.Time), each.Type, SubjectOf(each) ?? "", (DetailsOf(each) + cause).Trim() };
        summary.Table(["Time (UTC)", "Event", "About", "Details"], rows);
    }

    public static string Size(int lightpaths, double? gbps) =>
        gbps is { } rate ? Words.Rate(rate) : Words.Count(lightpaths, "lightpath");

    public static string Period(Instant setUp, Instant tearDown) => $"{Spell(setUp)} to {Spell(tearDown)}";

    public static string Describe(NamedWay way)
    {
        var route = string.Join(", ", way.Route);
        if (way.Segments is { } segments)
        {
            var carriers = segments.Select(segment => $"{segment.Carriers.Length} × {segment.Mode}");
            return $"{route}, as {string.Join(", then ", carriers)}";
        }

        return way.Wavelengths is { } wavelengths
            ? $"{route}, on wavelength {WavelengthList.Spell(wavelengths)}"
            : route;
    }

    /// <summary>On the wall clock nearly every instant has milliseconds, which only crowd a table.</summary>
    private static string Spell(Instant instant) => TypedTime.Spell(instant.Floor(TimeSpan.FromSeconds(1)));

    private static string? SubjectOf(Event @event) => @event switch
    {
        DemandEvent about => about.Demand,
        SpanDown down => down.Span,
        SpanUp up => up.Span,
        BandEvent band => band.Group,
        CommandRefused refused => refused.Id,
        _ => null,
    };

    private static string? DetailsOf(Event @event) => @event switch
    {
        BookingEvent terms =>
            $"{Size(terms.Lightpaths, terms.Gbps)}, {Period(terms.SetUp, terms.TearDown)}, {Placing(terms)}",
        RoutingEvent moved => Placing(moved),
        DemandRejected rejected => $"{rejected.Reason}: {rejected.Message}",
        CommandRefused refused => $"{refused.Reason}: {refused.Message}",
        CircuitUp up => $"{up.Circuit}, {up.Cause}",
        CircuitDown down => $"{down.Circuit}, {down.Cause}",
        CircuitFailed failed => failed.Circuit,
        _ => null,
    };

    private static string Placing(RoutingEvent routing)
    {
        if (routing.Working is not { } working)
            return "with no route";
        var backup = routing.Backup is { } way ? $"; backup over {Describe(way)}" : "";
        var until = routing.Until is { } end ? $", until {Spell(end)}" : "";
        return $"over {Describe(working)}{until}{backup}";
    }
}
