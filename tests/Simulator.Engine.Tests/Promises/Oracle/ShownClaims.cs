namespace Simulator.Engine.Tests;

/// <summary>
/// The claims that the engine says it keeps. No event tells when one is lost, so the oracle takes them from its state, and
/// <see cref="ClaimsAreKept"/> holds them to the events.
/// </summary>
internal sealed class ShownClaims(StreamState stream, Func<EngineState> state)
{
    /// <summary>What is kept for a booking: its working route first, and then its backup.</summary>
    public IEnumerable<Holding> Of(KnownBooking booking)
    {
        var engine = state();
        if (engine.Bookings.GetValueOrDefault(booking.Id)?.Claim?.Circuit is not { } claim)
            yield break;

        var working = HoldingOf(claim.Working);
        yield return working;
        if (claim.Backup is not null)
            yield return stream.AsBackup(HoldingOf(claim.Backup), working.Route);

        Holding HoldingOf(Way way) => stream.HoldingOf(booking.Rest(stream.Now), NamedWay.Of(engine.Network, way)) with { IsClaim = true };
    }
}
