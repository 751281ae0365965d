namespace Simulator.Engine.Tests;

/// <summary>
/// Promises 1 and 2, for the future: each booking keeps to its terms, has its channels to itself, and crosses no span
/// that has failed. <see cref="StreamAudit"/> sees to what is lit.
/// </summary>
internal sealed class BookingsCanBeCarried : Promise
{
    public override void AtRest(CheckedRun run)
    {
        var spectrum = run.Room.Spectrum();
        foreach (var holding in spectrum.Held)
        {
            var demand = holding.Demand;
            var hasFailed = !holding.IsClaim
                && holding.Route.Any(fibre => run.Outages.HasFailedIn(fibre.Span, holding.Window));
            Assert.Equal(demand.Destination, holding.Route[^1].To);
            Assert.True(run.Routes.KeepsToTerms(demand, holding.Route), $"A route of {demand.Id} breaks its terms.");
            Assert.False(hasFailed, $"A route of {demand.Id} crosses a span that has failed.");
            Assert.True(spectrum.Fits(holding), $"A route of {demand.Id} does not have its channels to itself.");
        }
    }

    /// <summary>The checks of <c>sldsim verify</c> agree.</summary>
    public override void AfterCommand(CheckedRun run)
    {
        var state = run.State;
        var circuits = state.Bookings.Values
            .Where(booking => booking.Circuit is not null)
            .Select(booking => AsHeld(booking.Circuit!, run.Stream.Bookings[booking.Id].RestOnRoute(state.Now)))
            .ToArray();

        Assert.Empty(Audit.Faults(state.Network, circuits, state.Options));
        Assert.Empty(BandAudit.Faults(state.Network, new Solution(circuits, []), state.Options));
    }

    /// <summary>A booking that has lost its backup is judged as one that asked for none.</summary>
    private static Circuit AsHeld(Circuit circuit, Demand rest) =>
        circuit with { Demand = circuit.Backup is null ? rest with { Protection = Protection.None } : rest };
}
