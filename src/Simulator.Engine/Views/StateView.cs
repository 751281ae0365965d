using System.Text.Json;
using System.Text.Json.Serialization;
using Simulator.Planning.Spectrum;

namespace Simulator.Engine;

/// <summary>
/// The state as <c>GET /state</c> shows it, in the words of the events. Serialise it with <see cref="FactJson.Options"/>.
/// </summary>
/// <param name="Down">The spans that are down.</param>
internal sealed record StateView(
    long Seq,
    Instant Time,
    NetworkView Network,
    ImmutableArray<string> Down,
    ImmutableArray<Failure> Failures,
    ImmutableArray<Maintenance> Maintenance,
    IEnumerable<BookingView> Bookings,
    IEnumerable<CircuitView> Circuits,
    IEnumerable<Command> Waiting)
{
    /// <summary>The store's stream id, which the host fills in.</summary>
    [JsonPropertyOrder(-1)]
    public string? Stream { get; init; }

    /// <summary>The band groups that are up. Absent without bands.</summary>
    public IEnumerable<BandGroupView>? BandGroups { get; init; }

    public static StateView Of(EngineState state)
    {
        Booking[] bookings = [.. state.Bookings.Values.OrderBy(booking => booking.Number)];
        var (failures, maintenance, down) = state.Conditions;
        return new(
            state.Seq, state.Now, NetworkView.Of(state.Network), down, failures, maintenance,
            bookings.Select(booking => BookingView.Of(state.Network, booking)),
            bookings.Where(booking => booking.Lit is not null).Select(CircuitView.Of),
            state.Waiting)
        {
            BandGroups = state.Occupancy.Bands is { } book ? book.Up.Select(id => BandGroupView.Of(state.Network, book.Groups[id])) : null,
        };
    }
}

/// <summary>A network, in the layout of a network file.</summary>
internal sealed record NetworkView(string Name, int? Wavelengths, int? BandSize, IEnumerable<NodeView> Nodes, IEnumerable<SpanView> Spans)
{
    public static NetworkView Of(Network network) => new(
        network.Name,
        network.Wavelengths,
        network.BandSize,
        network.Nodes.Select(
            node => new NodeView(node.Id, node.Latitude, node.Longitude, node.Switch == default ? null : node.Switch, node.Ends)),
        network.Spans.Select(
            span => new SpanView(span.Id, span.A, span.B, span.Km, span.Wavelengths, span.Risks.IsEmpty ? null : span.Risks)));
}

internal sealed record NodeView(string Id, double? Lat, double? Lon, SwitchKind? Switch, IReadOnlyDictionary<string, SwitchKind>? Ends);

internal sealed record SpanView(string Id, string A, string B, double Km, int? Wavelengths, ImmutableArray<string>? Risks);

internal enum BookingStatus
{
    Booked,
    Lit,
    Interrupted,
}

internal sealed record BookingView(
    string Demand, BookingStatus Status, string Source, string Destination, int Lightpaths,
    Instant SetUp, Instant TearDown, Protection? Protection,
    ImmutableArray<string>? Route, ImmutableArray<int>? Wavelengths, NamedWay? Backup,
    bool? Unprotected, bool? Duplex, double? MaxKm, ImmutableArray<string>? Avoid, bool? Pinned, string? Series, JsonElement? Tags)
{
    public ImmutableArray<string>? BandGroups { get; init; }

    public ImmutableArray<int>? BandHops { get; init; }

    public static BookingView Of(Network network, Booking booking)
    {
        var (demand, working) = (booking.Demand, network.Name(booking.Circuit?.Working));
        var status = booking.Circuit is null ? BookingStatus.Interrupted : booking.Lit is null ? BookingStatus.Booked : BookingStatus.Lit;
        return new(
            demand.Id, status, demand.Source, demand.Destination, demand.Lightpaths,
            demand.Window.Start, demand.Window.End, demand.Protection,
            working?.Route, working?.Wavelengths, network.Name(booking.Circuit?.Backup),
            IfSet(booking.IsUnprotected), IfSet(demand.Duplex), demand.MaxKm, demand.Avoid.IsEmpty ? null : demand.Avoid,
            IfSet(demand.Pinned), booking.Series, booking.Tags)
        {
            BandGroups = working?.BandGroups,
            BandHops = working?.BandHops,
        };
    }

    public static bool? IfSet(bool flag) => flag ? true : null;
}

internal sealed record CircuitView(
    string Circuit, string Demand, ImmutableArray<Hop> Hops, bool? Duplex, ImmutableArray<string>? BandGroups)
{
    public static CircuitView Of(Booking booking) =>
        new(booking.Lit!.Id, booking.Id, booking.Lit.Hops, BookingView.IfSet(booking.Demand.Duplex), booking.Circuit!.Working.GroupIds);
}

internal sealed record BandGroupView(string Group, int BandSize, ImmutableArray<BandHop> Hops)
{
    public static BandGroupView Of(Network network, BookedGroup group) =>
        new(group.Id, group.BandSize, network.Hops(group.Route, group.History.Numbers!.Value));
}
