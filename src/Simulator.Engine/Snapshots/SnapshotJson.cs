using System.Text.Json;
using System.Text.Json.Serialization;
using Simulator.Planning.Live;

namespace Simulator.Engine;

/// <summary>
/// A whole state as bytes, to shorten a start or to send to a worker. Unlike facts, snapshots can be thrown away, so
/// their layout is free to change with their version.
/// </summary>
internal static class SnapshotJson
{
    private const int Version = 2;

    private static readonly JsonSerializerOptions Options = new(FactJson.Options) { IgnoreReadOnlyProperties = true };

    /// <summary>
    /// Works out how snapshots are read, which would otherwise take a quarter of a second at the first.
    /// </summary>
    public static void Prepare()
    {
        Options.MakeReadOnly(populateMissingResolver: true);
        Options.GetTypeInfo(typeof(SavedState));
    }

    public static byte[] Write(EngineState state)
    {
        var plan = state.Plan.Memory;
        var baseline = state.Baseline.Memory;
        var saved = new SavedState(
            Version,
            state.Now,
            state.Seq,
            state.Speed,
            SavedNetwork.Of(state.Network),
            SavedConditions.Of(state.Conditions),
            [.. state.Bookings.Values.OrderBy(booking => booking.Number).Select(SavedBooking.Of)],
            plan.Paid,
            new SavedBaseline(state.Baseline.Blocked, baseline.Paid, [.. EndedShadows(state).Select(SavedShadow.Of)]),
            [.. state.Waiting],
            state.PausedRecovery,
            state.MessageIds.ToBytes(),
            state.DemandIds.ToBytes(),
            state.BookedRows == IdSet.Empty ? null : state.BookedRows.ToBytes(),
            state.Ledger,
            state.IsUnmeasured,
            state.Backlog,
            plan.Ports,
            baseline.Ports,
            state.HasUnreviewedClaims,
            state.PutOffAt,
            state.Period,
            plan.Sites,
            state.UnfinishedSeries,
            SendersOf(state.Waiting));
        return JsonSerializer.SerializeToUtf8Bytes(saved, Options);
    }

    /// <summary>The state under an engine's options, which need not be those that it was saved under.</summary>
    /// <exception cref="JsonException">The bytes are no snapshot in this release's layout.</exception>
    /// <exception cref="NotSupportedException">
    /// It is from an earlier release or other cost periods, so the journal must be read.
    /// </exception>
    public static EngineState Read(ReadOnlySpan<byte> json, BookingEngine engine)
    {
        if (JsonSerializer.Deserialize<SavedState>(json, Options) is not { Version: 1 or Version } saved)
            throw new JsonException("The snapshot is in another release's layout.");
        RefuseIncomplete(saved, engine.Options);

        Booking[] bookings = [.. saved.Bookings.Select(booking => booking.Restore())];
        var empty = EngineState.Start(saved.Network.Restore(), engine.Options, saved.Now);
        var state = empty.With(saved.Conditions.Restore());
        if ((saved.Period?.Start, saved.Period?.End) != (state.Period?.Start, state.Period?.End))
            throw new NotSupportedException("The snapshot was made under another --cost-period.");

        state = state.Add(bookings);
        var shadows = ShadowsOf(bookings).Concat(saved.Baseline.Past.Select(past => past.Restore()));
        var baseline = state.Baseline.Block(saved.Baseline.Blocked).Add(shadows);
        return state with
        {
            Seq = saved.Seq,
            Speed = saved.Speed,
            Plan = state.Plan.With(new PlanMemory(saved.Paid, saved.Ports) { Sites = saved.Sites }),
            Baseline = baseline.With(new PlanMemory(saved.Baseline.Paid, saved.BaselinePorts)),
            Waiting = WaitingIn(saved),
            PausedRecovery = saved.PausedRecovery,
            UnfinishedSeries = saved.UnfinishedSeries,
            MessageIds = IdSet.FromBytes(saved.MessageIds),
            DemandIds = IdSet.FromBytes(saved.DemandIds),
            BookedRows = saved.BookedRows is { } rows ? IdSet.FromBytes(rows) : IdSet.Empty,
            Ledger = saved.Ledger,
            IsUnmeasured = saved.IsUnmeasured,
            Backlog = saved.Backlog,
            HasUnreviewedClaims = saved.HasUnreviewedClaims,
            PutOffAt = saved.PutOffAt,
            Period = saved.Period,
        };
    }

    private static void RefuseIncomplete(SavedState saved, PlanningOptions options)
    {
        if (saved.Version == 1 && saved.Bookings.Any(booking => booking.InterruptedSince is not null))
        {
            throw new NotSupportedException(
                "A snapshot of release 0.1.0 does not say what its interrupted bookings last held.");
        }

        if (saved.Ports is null && options.Objective == Objective.Ports)
        {
            throw new JsonException(
                "The snapshot was made under another objective, and does not say which ports are paid for.");
        }
    }

    /// <summary>In the order of the commands. Null where none has a named sender.</summary>
    private static Sender?[]? SendersOf(WaitingCommands waiting) =>
        waiting.Any(command => command.SentBy is not null) ? [.. waiting.Select(command => command.SentBy)] : null;

    private static WaitingCommands WaitingIn(SavedState saved) => WaitingCommands.Of(
        saved.Waiting.Select((command, place) => command with { SentBy = saved.WaitingSenders?[place] }));

    private static IEnumerable<Circuit> ShadowsOf(IEnumerable<Booking> bookings) =>
        bookings.Select(booking => booking.ShadowInForce).OfType<Circuit>();

    /// <summary>The shadows that no booking has any more, and that are not yet paid for.</summary>
    private static IEnumerable<Circuit> EndedShadows(EngineState state)
    {
        var current = ShadowsOf(state.Bookings.Values).ToHashSet();
        return state.Baseline.Shadows.Where(shadow => !current.Contains(shadow));
    }

    private sealed record SavedState(
        int Version,
        Instant Now,
        long Seq,
        double? Speed,
        SavedNetwork Network,
        SavedConditions Conditions,
        SavedBooking[] Bookings,
        PaidChannels[] Paid,
        SavedBaseline Baseline,
        Command[] Waiting,
        RecoveryPaused? PausedRecovery,
        byte[] MessageIds,
        byte[] DemandIds,
        byte[]? BookedRows,
        Ledger Ledger,
        bool IsUnmeasured,
        Backlog Backlog,
        PortMemory? Ports,
        PortMemory? BaselinePorts,
        bool HasUnreviewedClaims,
        Instant? PutOffAt,
        CostPeriod? Period,
        PaidSite[]? Sites,
        UnfinishedSeries? UnfinishedSeries,
        Sender?[]? WaitingSenders);

    private sealed record SavedNetwork(
        string Name,
        ImmutableArray<Node> Nodes,
        [property: JsonPropertyName("slots")] ImmutableArray<SpanEntry> AllSpans,
        int? Wavelengths,
        int? BandSize)
    {
        public OpticalLayer? Optics { get; init; }

        public DropRule? Drop { get; init; }

        public static SavedNetwork Of(Network network) =>
            new(network.Name, network.Nodes, network.AllSpans, network.Wavelengths, network.BandSize)
            {
                Optics = network.Optics,
                Drop = network.Drop == DropRule.Part ? null : network.Drop,
            };

        public Network Restore() =>
            new(Name, Nodes, AllSpans, Wavelengths, BandSize, Optics ?? OpticalLayer.None, Drop ?? DropRule.Part);
    }

    private sealed record SavedConditions(
        ImmutableArray<Failure> Failures,
        Maintenance[] Maintenance,
        ImmutableArray<string> Down)
    {
        public static SavedConditions Of(Conditions conditions) =>
            new(conditions.Failures, [.. conditions.Maintenance], conditions.Down);

        public Conditions Restore()
        {
            var schedule = Maintenance.Aggregate(MaintenanceSchedule.Empty, (earlier, each) => earlier.With(each));
            return new Conditions(Failures, schedule, Down);
        }
    }

    private sealed record SavedBaseline(long Blocked, PaidChannels[] Paid, SavedShadow[] Past);
}
