using System.Text.Json;

namespace Simulator.Engine;

/// <summary>
/// A demand that was accepted, and has neither ended nor been cancelled. Its status is stated, and only the steps below
/// change it, each together with what goes with it.
/// </summary>
/// <param name="Number">The <c>seq</c> of its acceptance, which breaks every tie between bookings.</param>
internal sealed record Booking(Demand Demand, long Number)
{
    public BookingStatus Status { get; private init; } = BookingStatus.Unrouted;

    /// <summary>The channels that it holds, for what was left of its window when it got them.</summary>
    public Circuit? Circuit { get; private init; }

    /// <summary>Only while it is lit.</summary>
    public LitCircuit? Lit { get; private init; }

    /// <summary>Only while it is interrupted.</summary>
    public Instant? InterruptedSince { get; private init; }

    /// <summary>Whether subscribers have been told that it has no backup.</summary>
    public bool IsUnprotected { get; init; }

    /// <summary>What it holds in the baseline.</summary>
    public Circuit? Shadow { get; init; }

    public string? Series { get; init; }

    public JsonElement? Tags { get; init; }

    public string Id => Demand.Id;

    /// <summary>Whether it waits for a route or for a backup.</summary>
    public bool IsWanting => Status == BookingStatus.Interrupted || IsUnprotected;

    /// <summary>The lowest is served first: protected ones, then by set-up.</summary>
    public (bool IsUnprotected, Instant SetUp, long Number) Urgency => (!Demand.IsProtected, Demand.Window.Start, Number);

    /// <summary>The demand for the rest of its window.</summary>
    public Demand Rest(Instant now) => now <= Demand.Window.Start ? Demand : Demand with { Window = Demand.Window.From(now) };

    /// <summary>A lit booking stays lit only if it can turn into this circuit without going dark.</summary>
    public Booking RoutedOn(Circuit circuit)
    {
        var keepsStatus = Status == BookingStatus.Interrupted || (Status == BookingStatus.Lit && circuit.LightsAs(Circuit!));
        return keepsStatus ? this with { Circuit = circuit } : this with { Circuit = circuit, Status = BookingStatus.Booked, Lit = null };
    }

    public Booking WithoutBackup(Instant now) =>
        Circuit is { Backup: not null } ? this with { Circuit = new Circuit(Rest(now), Circuit.Working) } : this;

    public Booking LitOn(LitCircuit lit) => this with { Status = BookingStatus.Lit, Lit = lit };

    public Booking Released() => this with { Status = BookingStatus.Unrouted, Circuit = null, Lit = null };

    public Booking InterruptedAt(Instant now) => Released() with { Status = BookingStatus.Interrupted, InterruptedSince = now };

    /// <summary>For an interrupted booking that has been routed again.</summary>
    public Booking Restored() => this with { Status = BookingStatus.Booked, InterruptedSince = null };

    /// <summary>The same status, with its time counted afresh from now.</summary>
    public Booking CountedFrom(Instant now) => Status switch
    {
        BookingStatus.Lit => this with { Lit = Lit! with { Since = now } },
        BookingStatus.Interrupted => this with { InterruptedSince = now },
        _ => this,
    };
}

/// <summary>A circuit that is up.</summary>
internal sealed record LitCircuit(string Id, Instant Since, ImmutableArray<Hop> Hops);
