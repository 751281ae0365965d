using System.Collections.Frozen;
using System.Text.Json;

namespace Simulator.Contracts;

/// <summary>Events as the daemon publishes them: one JSON object each, on one line, in UTF-8.</summary>
public static class EventJson
{
    internal static FrozenDictionary<string, Type> Types { get; } = new Dictionary<string, Type>
    {
        ["demand.accepted"] = typeof(DemandAccepted),
        ["demand.changed"] = typeof(DemandChanged),
        ["demand.rejected"] = typeof(DemandRejected),
        ["demand.cancelled"] = typeof(DemandCancelled),
        ["demand.rerouted"] = typeof(DemandRerouted),
        ["demand.interrupted"] = typeof(DemandInterrupted),
        ["demand.restored"] = typeof(DemandRestored),
        ["demand.unprotected"] = typeof(DemandUnprotected),
        ["demand.protected"] = typeof(DemandProtected),
        ["circuit.up"] = typeof(CircuitUp),
        ["circuit.down"] = typeof(CircuitDown),
        ["circuit.failed"] = typeof(CircuitFailed),
        ["band.up"] = typeof(BandUp),
        ["band.changed"] = typeof(BandChanged),
        ["band.down"] = typeof(BandDown),
        ["span.down"] = typeof(SpanDown),
        ["span.up"] = typeof(SpanUp),
        ["span.added"] = typeof(SpanAdded),
        ["span.changed"] = typeof(SpanChanged),
        ["span.removed"] = typeof(SpanRemoved),
        ["node.added"] = typeof(NodeAdded),
        ["node.removed"] = typeof(NodeRemoved),
        ["maintenance.scheduled"] = typeof(MaintenanceScheduled),
        ["maintenance.changed"] = typeof(MaintenanceChanged),
        ["maintenance.cancelled"] = typeof(MaintenanceCancelled),
        ["command.withdrawn"] = typeof(CommandWithdrawn),
        ["command.refused"] = typeof(CommandRefused),
        ["plan.improved"] = typeof(PlanImproved),
        ["metrics.cost"] = typeof(CostMeasured),
        ["metrics.period"] = typeof(PeriodMeasured),
    }.ToFrozenDictionary();

    public static byte[] Write(Event @event) => @event is UnknownEvent unknown
        ? JsonSerializer.SerializeToUtf8Bytes(unknown.Json, MessageJson.Options)
        : JsonSerializer.SerializeToUtf8Bytes(@event, @event.GetType(), MessageJson.Options);

    /// <summary>
    /// Fields that this release does not know are skipped, and a type that it does not know gives an
    /// <see cref="UnknownEvent"/>.
    /// </summary>
    /// <exception cref="JsonException">The bytes are no event.</exception>
    public static Event Read(ReadOnlySpan<byte> json)
    {
        if (CircuitEventReader.TryRead(json) is { } usual)
            return usual;
        if (Types.TryGetValue(MessageJson.TypeOf(json), out var type))
            return (Event)JsonSerializer.Deserialize(json, type, MessageJson.Options)!;
        var header = JsonSerializer.Deserialize<Header>(json, MessageJson.Options)!;
        return new UnknownEvent(JsonElement.Parse(json))
        {
            Seq = header.Seq,
            Time = header.Time,
            Command = header.Command,
            By = header.By,
        };
    }

    private sealed record Header(long Seq, Instant Time, string? Command, string? By);
}
