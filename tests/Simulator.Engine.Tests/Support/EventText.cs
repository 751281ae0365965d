using System.Text;

namespace Simulator.Engine.Tests;

/// <summary>Events in the forms that a test compares.</summary>
internal static class EventText
{
    /// <summary>Each event but <c>metrics.cost</c> in a few words, as in "circuit.up x protection".</summary>
    public static string[] InShort(IEnumerable<Event> events) =>
        [.. events.Where(each => each is not CostMeasured).Select(InShort)];

    /// <summary>When a demand's circuits came up and went down, and why, as in "10:00 down failure".</summary>
    public static IEnumerable<string> LightOf(ManualEngine engine, string demand) =>
        from @event in engine.Events.OfType<DemandEvent>()
        let cause = (@event as CircuitUp)?.Cause ?? (@event as CircuitDown)?.Cause
        where @event.Demand == demand && cause is not null
        select $"{@event.Time.ToString()[11..16]} {(@event is CircuitUp ? "up" : "down")} {cause}";

    /// <summary>The one event of an answer, which must be of this type.</summary>
    public static T Only<T>(IEnumerable<Event> events) => Assert.IsType<T>(Assert.Single(events));

    public static string Json(IEnumerable<Event> events) =>
        string.Join('\n', events.Select(each => Encoding.UTF8.GetString(EventJson.Write(each))));

    private static string InShort(Event @event) => @event switch
    {
        CircuitUp up => $"circuit.up {up.Demand} {up.Cause}",
        CircuitDown down => $"circuit.down {down.Demand} {down.Cause}",
        DemandRejected rejected => $"demand.rejected {rejected.Demand} {rejected.Reason}",
        DemandEvent about => $"{about.Type} {about.Demand}",
        CommandRefused refused => $"command.refused {refused.Reason}",
        SpanDown down => $"span.down {down.Span}",
        SpanUp up => $"span.up {up.Span}",
        _ => @event.Type,
    };
}
