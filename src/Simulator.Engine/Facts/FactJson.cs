using System.Collections.Frozen;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace Simulator.Engine;

/// <summary>
/// Facts as the journal holds them. An event is exactly its published bytes; any other fact starts with its name, as
/// <c>fact</c>.
/// </summary>
internal static class FactJson
{
    internal static FrozenDictionary<string, Type> Types { get; } = new Dictionary<string, Type>
    {
        ["clock.moved"] = typeof(ClockMoved),
        ["speed.set"] = typeof(SpeedSet),
        ["message.taken"] = typeof(MessageTaken),
        ["row.booked"] = typeof(RowBooked),
        ["command.held"] = typeof(CommandHeld),
        ["command.released"] = typeof(CommandReleased),
        ["part.failed"] = typeof(PartFailed),
        ["part.repaired"] = typeof(PartRepaired),
        ["maintenance.ended"] = typeof(MaintenanceEnded),
        ["maintenance.spans-named"] = typeof(MaintenanceSpansNamed),
        ["home.left"] = typeof(HomeLeft),
        ["home.forgotten"] = typeof(HomeForgotten),
        ["claim.kept"] = typeof(ClaimKept),
        ["claim.lost"] = typeof(ClaimLost),
        ["claims.reviewed"] = typeof(ClaimsReviewed),
        ["failed-channels.forgotten"] = typeof(FailedChannelsForgotten),
        ["leeway.given"] = typeof(LeewayGiven),
        ["measurement.skipped"] = typeof(MeasurementSkipped),
        ["steps.put-off"] = typeof(StepsPutOff),
        ["recovery.paused"] = typeof(RecoveryPaused),
        ["recovery.advanced"] = typeof(RecoveryAdvanced),
        ["recovery.resumed"] = typeof(RecoveryResumed),
        ["channels.released"] = typeof(ChannelsReleased),
        ["backup.released"] = typeof(BackupReleased),
        ["booking.lapsed"] = typeof(BookingLapsed),
        ["band-group.closed"] = typeof(BandGroupClosed),
        ["series.begun"] = typeof(SeriesBegun),
        ["series.booked"] = typeof(SeriesBooked),
        ["series.continued"] = typeof(SeriesContinued),
        ["baseline.routed"] = typeof(BaselineRouted),
        ["replan.requested"] = typeof(ReplanRequested),
        ["replanned"] = typeof(Replanned),
    }.ToFrozenDictionary();

    /// <summary>The spelling of messages, extended to facts.</summary>
    public static JsonSerializerOptions Options { get; } = new(MessageJson.Options)
    {
        TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { NameFacts } },
    };

    public static byte[] Write(Fact fact) =>
        fact is Published published
            ? EventJson.Write(published.Event)
            : JsonSerializer.SerializeToUtf8Bytes(fact, Options);

    /// <exception cref="JsonException">The bytes are no fact that this release knows.</exception>
    public static Fact Read(ReadOnlySpan<byte> json) =>
        json.StartsWith("{\"fact\":"u8)
            ? JsonSerializer.Deserialize<Fact>(json, Options)!
            : new Published(EventJson.Read(json));

    private static void NameFacts(JsonTypeInfo type)
    {
        if (type.Type != typeof(Fact))
            return;
        type.PolymorphismOptions = new JsonPolymorphismOptions { TypeDiscriminatorPropertyName = "fact" };
        foreach (var (name, derived) in Types)
            type.PolymorphismOptions.DerivedTypes.Add(new JsonDerivedType(derived, name));
    }
}
