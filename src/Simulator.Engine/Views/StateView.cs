using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace Simulator.Engine;

/// <summary>
/// The state as <c>GET /state</c> shows it, in the words of the events. Serialise it with
/// <see cref="FactJson.Options"/>.
/// </summary>
/// <param name="Down">The spans that are down.</param>
internal sealed record StateView(
    long Seq,
    Instant Time,
    NetworkView Network,
    ImmutableArray<string> Down,
    ImmutableArray<Failure> Failures,
    IEnumerable<Maintenance> Maintenance,
    IEnumerable<BookingView> Bookings,
    IEnumerable<CircuitView> Circuits,
    IEnumerable<JsonNode> Waiting)
{
    /// <summary>The store's stream id, which the host fills in.</summary>
    [JsonPropertyOrder(-1)]
    public string? Stream { get; init; }

    /// <summary>The band groups that are up. Absent without bands.</summary>
    public IEnumerable<BandGroupView>? BandGroups { get; init; }

    /// <param name="customer">Is shown only its own bookings and commands, and the band groups that it rides.</param>
    public static StateView Of(EngineState state, string? customer = null)
    {
        Booking[] bookings = [.. state.BookingsOf(customer).OrderBy(booking => booking.Number)];
        var (failures, maintenance, down) = state.Conditions;
        var bookingViews = bookings.Select(booking => BookingView.Of(state.Network, booking));
        var circuits = bookings
            .Where(booking => booking.Status == BookingStatus.Lit)
            .Select(booking => CircuitView.Of(state.Network, booking));
        var network = NetworkView.Of(state.Network);
        var waiting = state.Waiting.From(customer).Select(WithSender);
        var groups = BandGroupsOf(state);
        return new(state.Seq, state.Now, network, down, failures, maintenance, bookingViews, circuits, waiting)
        {
            BandGroups = customer is null || groups is null ? groups : RiddenBy(circuits, groups),
        };
    }

    private static JsonNode WithSender(Command command)
    {
        var json = JsonNode.Parse(CommandJson.Write(command))!;
        if (command.SentBy is { } sender)
            json["by"] = sender.Name;
        return json;
    }

    private static IEnumerable<BandGroupView> RiddenBy(
        IEnumerable<CircuitView> circuits,
        IEnumerable<BandGroupView> groups) =>
        groups.IntersectBy(circuits.SelectMany(circuit => circuit.BandGroups ?? []), group => group.Group);

    private static IEnumerable<BandGroupView>? BandGroupsOf(EngineState state)
    {
        if (state.Plan.Bands is not { } bands)
            return null;
        return
            from lit in bands.Up
            select new BandGroupView(lit.Id, bands.BandSize, state.Network.Hops(lit.Route, lit.BandNumbers));
    }
}

/// <summary>A circuit that is up, as its <c>circuit.up</c> would have it now.</summary>
internal sealed record CircuitView(
    string Circuit,
    string Demand,
    ImmutableArray<Hop> Hops,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)] bool Duplex,
    ImmutableArray<string>? BandGroups,
    ImmutableArray<NamedSegment>? Segments,
    BackupPath? Backup,
    JsonElement? Tags,
    string? Owner)
{
    public static CircuitView Of(Network network, Booking booking) => new(
        booking.Lit!.Id,
        booking.Id,
        booking.Lit.Hops,
        booking.Demand.Duplex,
        booking.Circuit!.Working.GroupIds,
        network.SegmentsOf(booking.Demand, booking.Circuit.Working),
        network.DedicatedBackupOf(booking.Circuit),
        booking.Tags,
        booking.Owner);
}

internal sealed record BandGroupView(string Group, int BandSize, ImmutableArray<BandHop> Hops);
