using Simulator.Planning.Live;

namespace Simulator.Engine;

/// <summary>What a maintenance will do, as things stand: the demands that go dark, and those that lose their backup.</summary>
internal sealed record Forecast(ImmutableArray<string> Interrupts, ImmutableArray<string> Unprotects)
{
    /// <summary>Plays its start through on a copy of the plan, most urgent booking first, with nobody moved aside.</summary>
    public static Forecast Of(EngineState state, Maintenance maintenance)
    {
        var during = maintenance.Window.From(state.Now);
        var crossing = state.Crossing([.. maintenance.SpanNumbers(state.Network)], during);
        var outages = state.Conditions.Outages(state.Network, begunBy: during.Start);
        var plan = crossing.Where(booking => IsCut(booking.Circuit!.Working, booking))
            .Aggregate(state.Plan, (left, booking) => left.Remove(booking.Circuit!));

        var interrupts = ImmutableArray.CreateBuilder<string>();
        var unprotects = ImmutableArray.CreateBuilder<string>();
        foreach (var booking in crossing)
        {
            var circuit = booking.Circuit!;
            var rest = booking.Rest(during.Start, booking.Until);
            var keepsRoute = !IsCut(circuit.Working, booking);
            if (keepsRoute)
                plan = plan.Remove(circuit);

            if ((keepsRoute ? new Circuit(rest, circuit.Working) : Elsewhere(booking, rest)) is not { } moved)
            {
                interrupts.Add(booking.Id);
                continue;
            }

            var working = moved.Working.Route;
            var backup = rest.IsProtected ? plan.FitBackup(moved.Demand, working, plan.BackupsFor(moved.Demand, working, outages)) : null;
            if (backup is null && circuit.Backup is not null)
                unprotects.Add(booking.Id);
            plan = plan.Add(moved with { Backup = backup });
        }

        return new Forecast(interrupts.DrainToImmutable(), unprotects.DrainToImmutable());

        bool IsCut(Way way, Booking booking) => outages.Cut(way.Route, booking.Rest(during.Start, booking.Until).Window);

        // On its backup, or on any route that is free for as long as the maintenance lasts.
        Circuit? Elsewhere(Booking booking, Demand rest)
        {
            if (booking.Circuit!.Backup is { } backup && !IsCut(backup, booking) && plan.AdmitsSwitchover(rest, backup))
                return new Circuit(rest, backup);

            var longest = new Vacancy(plan.With(outages), demand => state.OptionsFor(demand, outages)).Longest(rest, like: null);
            return longest?.Demand.Window.End >= Instant.Min(during.End, rest.Window.End) ? longest : null;
        }
    }
}
