using Simulator.Planning.Live;
using Simulator.Planning.Paths;
using Simulator.Planning.Spectrum;

namespace Simulator.Engine;

/// <summary>All that the engine knows. It never changes, so any thread may keep and read one; <see cref="Apply"/> gives the next.</summary>
internal sealed partial record EngineState(Instant Now, Occupancy Occupancy, RouteFinder Routes, Baseline Baseline)
{
    /// <summary>The <c>seq</c> of the last event.</summary>
    public long Seq { get; init; }

    /// <summary>The speed that the last <c>clock.set</c> asked for.</summary>
    public double? Speed { get; init; }

    public ImmutableDictionary<string, Booking> Bookings { get; private init; } = [];

    /// <summary>The bookings that have a route and are not lit, by set-up.</summary>
    public Agenda SetUps { get; private init; } =
        new(booking => booking is { Circuit: not null, Lit: null } ? booking.Demand.Window.Start : null);

    public Agenda TearDowns { get; private init; } = new(booking => booking.Demand.Window.End);

    /// <summary>The interrupted and unprotected bookings, by set-up.</summary>
    public Agenda Wanting { get; private init; } = new(booking => booking.IsWanting ? booking.Demand.Window.Start : null);

    /// <summary>The lit bookings, by tear-down.</summary>
    public Agenda Lit { get; private init; } = new(booking => booking.Lit is null ? null : booking.Demand.Window.End);

    public WaitingRoom Waiting { get; init; } = WaitingRoom.Empty;

    public Conditions Conditions { get; private init; } = Conditions.Sound;

    /// <summary>Every outage that is known of, scheduled maintenance included.</summary>
    public Outages Outages { get; private init; } = Outages.None;

    public RecoveryPaused? PausedRecovery { get; init; }

    public IdSet MessageIds { get; init; } = IdSet.Empty;

    /// <summary>The demands and series that were ever accepted.</summary>
    public IdSet DemandIds { get; init; } = IdSet.Empty;

    public Ledger Ledger { get; init; } = new();

    /// <summary>Whether anything has happened since the last <c>metrics.cost</c>.</summary>
    public bool IsUnmeasured { get; init; }

    public Backlog Backlog { get; init; } = new();

    public LivePlan Plan => new(Occupancy);

    public Network Network => Occupancy.Network;

    public PlanningOptions Options => Occupancy.Options;

    public static EngineState Start(Network network, PlanningOptions options, Instant now) =>
        new(now, Occupancy.Empty(network, options).At(now), new RouteFinder(network, options), Baseline.Empty(network, options));

    public bool HasSeen(string messageId) => MessageIds.Contains(messageId);

    /// <summary>Whether a circuit may move for another's sake, or for cost.</summary>
    public bool MayMove(Circuit circuit) =>
        circuit.Demand.Window.Start > Now + Options.Freeze && !circuit.Demand.Pinned
        && circuit.Demand.IsProtected == (circuit.Backup is not null);

    /// <summary>Whether a circuit that comes from outside is sound and its routes usable, whatever else holds their channels.</summary>
    public bool Allows(Circuit circuit) =>
        !Audit.Faults(Network, circuit, Options).Any()
        && BandAudit.Fault(Network, circuit, Options) is null
        && Routes.IsUsable(circuit.Demand, circuit.Working.Route, Outages)
        && (circuit.Backup is null || Routes.IsUsable(circuit.Demand, circuit.Backup.Route, Outages));

    public EngineState With(Conditions conditions) =>
        this with { Conditions = conditions, Outages = conditions.Outages(Network, Instant.MaxValue) };

    /// <summary>
    /// Puts one version of a booking in the place of another, in the channels and in every index. Null is a booking that is not there.
    /// </summary>
    public EngineState Replace(Booking? before, Booking? after)
    {
        var occupancy = Occupancy;
        var moves = !ReferenceEquals(before?.Circuit, after?.Circuit);
        if (moves && before?.Circuit is { } released)
            occupancy = occupancy.Remove(released);
        if (moves && after?.Circuit is { } taken)
            occupancy = occupancy.Add(taken);
        if (after is { Lit: { } lit, Circuit: { } inUse } && (moves || before?.Lit is null))
            occupancy = occupancy.Light(inUse, lit.Hops.Select(hop => hop.Wavelengths)).Pay(inUse, Now);

        return this with
        {
            Occupancy = occupancy,
            Bookings = after is null ? Bookings.Remove(before!.Id) : Bookings.SetItem(after.Id, after),
            SetUps = SetUps.Update(before, after),
            TearDowns = TearDowns.Update(before, after),
            Wanting = Wanting.Update(before, after),
            Lit = Lit.Update(before, after),
        };
    }
}

/// <summary>How far re-planning lags behind the bookings.</summary>
/// <param name="Changes">The changes so far that could make another plan cheaper.</param>
/// <param name="Planned">How many of them the last re-plan knew of.</param>
/// <param name="Requested">
/// The change that was the last <c>plan.optimize</c>, and <paramref name="RequestedBy"/> its <c>messageId</c>.
/// </param>
internal sealed record Backlog(
    long Changes = 0, long Planned = 0, Instant? PlannedAt = null, long Requested = 0, string? RequestedBy = null)
{
    public long Unplanned => Changes - Planned;

    public bool IsRequested => Requested > Planned;
}
