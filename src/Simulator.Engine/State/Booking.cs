using System.Text.Json;

namespace Simulator.Engine;

/// <summary>A demand that was accepted, and has neither ended nor been cancelled.</summary>
/// <param name="Number">The <c>seq</c> of its acceptance, which breaks every tie between bookings.</param>
internal sealed record Booking(Demand Demand, long Number)
{
    /// <summary>The channels that it holds, for what was left of its window when it got them. Null while it is interrupted.</summary>
    public Circuit? Circuit { get; init; }

    public LitCircuit? Lit { get; init; }

    public Instant? InterruptedSince { get; init; }

    /// <summary>Whether subscribers have been told that it has no backup.</summary>
    public bool IsUnprotected { get; init; }

    /// <summary>What it holds in the baseline.</summary>
    public Circuit? Shadow { get; init; }

    public string? Series { get; init; }

    public JsonElement? Tags { get; init; }

    public string Id => Demand.Id;

    /// <summary>Whether it waits for a route or for a backup.</summary>
    public bool IsWanting => InterruptedSince is not null || IsUnprotected;

    /// <summary>Who is served first: protected ones, then by set-up.</summary>
    public (bool, Instant, long) Priority => (!Demand.IsProtected, Demand.Window.Start, Number);

    /// <summary>The demand for the rest of its window.</summary>
    public Demand Rest(Instant now) => now <= Demand.Window.Start ? Demand : Demand with { Window = Demand.Window.From(now) };
}

/// <summary>A circuit that is up.</summary>
internal sealed record LitCircuit(string Id, Instant Since, ImmutableArray<Hop> Hops);
