using System.Text.Json;
using Simulator.Planning.Spectrum;

namespace Simulator.Engine;

/// <summary>
/// A whole state as bytes, to shorten a start or to send to a worker. Unlike facts, snapshots can be thrown away, so their layout is free
/// to change.
/// </summary>
internal static class SnapshotJson
{
    private const int Version = 1;

    private static readonly JsonSerializerOptions Options = new(FactJson.Options) { IgnoreReadOnlyProperties = true };

    public static byte[] Write(EngineState state)
    {
        var (network, shadows) = (state.Network,
            state.Bookings.Values.Select(booking => booking.Shadow).OfType<Circuit>().ToHashSet(ReferenceEqualityComparer.Instance));
        var saved = new SavedState(
            Version, state.Now, state.Seq, state.Speed,
            new SavedNetwork(network.Name, network.Nodes, network.AllSpans, network.Wavelengths, network.BandSize),
            state.Conditions,
            [.. state.Bookings.Values.OrderBy(booking => booking.Number).Select(SavedBooking.Of)],
            PaidIn(state.Occupancy),
            new SavedBaseline(state.Baseline.Blocked, PaidIn(state.Baseline.Occupancy),
                [.. state.Baseline.Occupancy.Circuits.Where(each => !shadows.Contains(each)).Select(SavedPast.Of)]),
            [.. state.Waiting], state.PausedRecovery, state.MessageIds.ToBytes(), state.DemandIds.ToBytes(),
            state.Ledger, state.IsUnmeasured, state.Backlog,
            state.Occupancy.Ports?.Memory, state.Baseline.Occupancy.Ports?.Memory);
        return JsonSerializer.SerializeToUtf8Bytes(saved, Options);
    }

    /// <summary>The state under an engine's options, which need not be those that it was saved under.</summary>
    /// <exception cref="JsonException">The bytes are no snapshot in this release's layout.</exception>
    public static EngineState Read(ReadOnlySpan<byte> json, BookingEngine engine)
    {
        if (JsonSerializer.Deserialize<SavedState>(json, Options) is not { Version: Version } saved)
            throw new JsonException("The snapshot is in another release's layout.");

        if (saved.Ports is null && engine.Options.Objective == Objective.Ports)
            throw new JsonException("The snapshot was made under another objective, and does not say which ports are paid for.");

        var network =
            new Network(saved.Network.Name, saved.Network.Nodes, saved.Network.Slots, saved.Network.Wavelengths, saved.Network.BandSize);
        Booking[] bookings = [.. saved.Bookings.Select(booking => booking.Restore())];
        var state = bookings.Aggregate(
            EngineState.Start(network, engine.Options, saved.Now).With(saved.Conditions), (sum, booking) => sum.Replace(null, booking));
        var shadows = bookings.Select(booking => booking.Shadow)
            .OfType<Circuit>()
            .Concat(saved.Baseline.Past.Select(past => past.Restore()));
        return state with
        {
            Seq = saved.Seq,
            Speed = saved.Speed,
            Occupancy = Recall(state.Occupancy.With(saved.Paid), saved.Ports),
            Baseline = new Baseline(
                Recall(state.Baseline.Occupancy.Add(shadows).With(saved.Baseline.Paid), saved.BaselinePorts), saved.Baseline.Blocked),
            Waiting = saved.Waiting.Aggregate(WaitingRoom.Empty, (room, command) => room.Add(command)),
            PausedRecovery = saved.PausedRecovery,
            MessageIds = IdSet.FromBytes(saved.MessageIds),
            DemandIds = IdSet.FromBytes(saved.DemandIds),
            Ledger = saved.Ledger,
            IsUnmeasured = saved.IsUnmeasured,
            Backlog = saved.Backlog,
        };
    }

    private static Occupancy Recall(Occupancy occupancy, PortMemory? memory) => occupancy.WithPorts(ports => ports.With(memory!));

    private static Paid[] PaidIn(Occupancy occupancy) =>
        [.. Enumerable.Range(0, occupancy.Network.LinkCount).Select(link => occupancy[new Link(link)].Paid)];

    private sealed record SavedState(
        int Version, Instant Now, long Seq, double? Speed, SavedNetwork Network, Conditions Conditions,
        SavedBooking[] Bookings, Paid[] Paid, SavedBaseline Baseline,
        Command[] Waiting, RecoveryPaused? PausedRecovery, byte[] MessageIds, byte[] DemandIds,
        Ledger Ledger, bool IsUnmeasured, Backlog Backlog,
        PortMemory? Ports, PortMemory? BaselinePorts);

    private sealed record SavedNetwork(
        string Name, ImmutableArray<Node> Nodes, ImmutableArray<SpanEntry> Slots, int? Wavelengths, int? BandSize);

    /// <param name="Past">The shadows that have ended and are not yet paid for.</param>
    private sealed record SavedBaseline(long Blocked, Paid[] Paid, SavedPast[] Past);

    private sealed record SavedPast(DemandAccepted Terms, SavedCircuit Circuit)
    {
        public static SavedPast Of(Circuit circuit) =>
            new(new DemandAccepted(circuit.Demand.Id).Stating(circuit.Demand), SavedCircuit.Of(circuit)!);

        public Circuit Restore() => Circuit.Restore(Terms.ToDemand());
    }

    private sealed record SavedBooking(DemandAccepted Terms, SavedCircuit? Circuit, SavedCircuit? Shadow, LitCircuit? Lit,
        Instant? InterruptedSince, bool IsUnprotected, string? Series)
    {
        public static SavedBooking Of(Booking booking) => new(
            new DemandAccepted(booking.Id) { Seq = booking.Number, Tags = booking.Tags }.Stating(booking.Demand),
            SavedCircuit.Of(booking.Circuit), SavedCircuit.Of(booking.Shadow), booking.Lit,
            booking.InterruptedSince, booking.IsUnprotected, booking.Series);

        public Booking Restore()
        {
            var demand = Terms.ToDemand();
            return new Booking(demand, Terms.Seq)
            {
                Circuit = Circuit?.Restore(demand),
                Shadow = Shadow?.Restore(demand),
                Lit = Lit,
                InterruptedSince = InterruptedSince,
                IsUnprotected = IsUnprotected,
                Series = Series,
                Tags = Terms.Tags,
            };
        }
    }

    /// <summary>By link numbers, since a shadow may lie on a span that has been removed.</summary>
    private sealed record SavedCircuit(long From, SavedWay Working, SavedWay? Backup)
    {
        public static SavedCircuit? Of(Circuit? circuit) =>
            circuit is null ? null : new(circuit.Demand.Window.Start.Milliseconds, SavedWay.Of(circuit.Working),
                circuit.Backup is { } backup ? SavedWay.Of(backup) : null);

        public Circuit Restore(Demand demand) =>
            new(demand with { Window = demand.Window.From(new Instant(From)) }, Working.Restore(), Backup?.Restore());
    }

    private sealed record SavedWay(ImmutableArray<int> Links, ImmutableArray<int> Wavelengths, ImmutableArray<Ride>? Rides)
    {
        public static SavedWay Of(Way way) =>
            new(ImmutableArray.CreateRange(way.Route.Links, link => link.Index), way.Wavelengths, way.Rides.IsEmpty ? null : way.Rides);

        public Way Restore() =>
            new(new Route(ImmutableArray.CreateRange(Links, index => new Link(index))), Wavelengths) { Rides = Rides ?? [] };
    }
}
