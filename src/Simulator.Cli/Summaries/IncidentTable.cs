using System.Text.Json.Nodes;
using Simulator.Contracts;

namespace Simulator.Cli;

/// <summary>
/// The incidents of a replay. An incident is the spans that went down at one instant, with what that did at once.
/// </summary>
internal sealed class IncidentTable
{
    private const int MostSpansNamed = 3;

    private readonly List<Incident> incidents = [];

    /// <summary>By span.</summary>
    private readonly Dictionary<string, Incident> down = [];

    /// <summary>The maintenance that has not been cancelled, by its id.</summary>
    private readonly Dictionary<string, (IReadOnlyList<string> Spans, Instant Start, Instant End)> maintenance = [];

    public void Take(Event @event)
    {
        switch (@event)
        {
            case SpanDown cut:
                Begin(cut);
                break;
            case SpanUp up:
                End(up.Span, up.Time);
                break;
            case SpanRemoved removed:
                End(removed.Span, removed.Time);
                break;
            case CircuitDown dark when dark.Cause == Cause.Failure || dark.Cause == Cause.Maintenance:
                At(dark.Time)?.CircuitsDown += 1;
                break;
            case DemandInterrupted interrupted:
                At(interrupted.Time)?.Interruptions += 1;
                break;
            case MaintenanceScheduled work:
                maintenance[work.Maintenance] = (work.Spans, work.Start, work.End);
                break;
            case MaintenanceChanged work:
                maintenance[work.Maintenance] = (work.Spans, work.Start, work.End);
                break;
            case MaintenanceCancelled work:
                maintenance.Remove(work.Maintenance);
                break;
        }
    }

    public void AddTo(Summary summary)
    {
        string[] headers = ["Spans down", "Cause", "From", "Until", "Circuits down", "Interrupted"];
        summary.List("Incidents", headers, incidents.Select(RowOf), incidents.Count);
        summary.Json["incidents"] = new JsonArray([.. incidents.Select(JsonOf)]);
    }

    private static string[] RowOf(Incident incident) =>
    [
        incident.Spans.Count > MostSpansNamed
            ? $"{incident.Spans[0]} and {incident.Spans.Count - 1:N0} more"
            : string.Join(", ", incident.Spans),
        incident.Cause.Name,
        $"{incident.Start}",
        incident.End?.ToString() ?? "the end",
        Summary.Number(incident.CircuitsDown),
        Summary.Number(incident.Interruptions),
    ];

    private static JsonObject JsonOf(Incident incident) => Summary.WithoutNulls(new()
    {
        ["spans"] = Summary.JsonList(incident.Spans),
        ["cause"] = incident.Cause.Name,
        ["start"] = incident.Start.ToString(),
        ["end"] = incident.End?.ToString(),
        ["circuitsDown"] = incident.CircuitsDown,
        ["interruptions"] = incident.Interruptions,
    });

    private Incident? At(Instant time) => incidents is [.., var last] && last.Start == time ? last : null;

    private void Begin(SpanDown cut)
    {
        // Work that is under way may be changed to take more spans.
        var underWay = maintenance.Values.Where(work => work.Start <= cut.Time && cut.Time < work.End);
        var isPlanned = underWay.Any(work => work.Spans.Contains(cut.Span));
        if (At(cut.Time) is null)
            incidents.Add(new Incident(cut.Time));

        var incident = incidents[^1];
        if (!isPlanned)
            incident.Cause = Cause.Failure;
        incident.Spans.Add(cut.Span);
        incident.End = null;
        down[cut.Span] = incident;
    }

    private void End(string span, Instant time)
    {
        if (down.Remove(span, out var incident) && !down.ContainsValue(incident))
            incident.End = time;
    }

    private sealed class Incident(Instant start)
    {
        public Instant Start => start;

        /// <summary>A failure, unless maintenance accounts for all its spans.</summary>
        public Cause Cause { get; set; } = Cause.Maintenance;

        public List<string> Spans { get; } = [];

        /// <summary>When the last of its spans came back.</summary>
        public Instant? End { get; set; }

        public int CircuitsDown { get; set; }

        public int Interruptions { get; set; }
    }
}
