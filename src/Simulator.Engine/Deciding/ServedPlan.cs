namespace Simulator.Engine;

/// <summary>A plan made offline, whose circuits the demands that it names are to get.</summary>
internal sealed class ServedPlan
{
    private readonly Dictionary<string, PlanCircuit> circuits = [];

    /// <param name="plan">Null serves none.</param>
    /// <exception cref="PlanningException">The plan cannot be served under the options.</exception>
    public ServedPlan(Plan? plan, Network network, PlanningOptions options)
    {
        if (plan is null)
            return;

        var conversion = plan.Options.Conversion;
        if (conversion != options.Conversion)
        {
            throw new PlanningException(
                $"--plan was made with --conversion {conversion.Name()}, and must be served with it.");
        }

        var plannedBandSize = plan.BandGroups is null ? null : plan.Options.BandSize;
        var servedBandSize = options.Grooms(network) ? network.BandSize : null;
        if (plannedBandSize != servedBandSize)
        {
            throw new PlanningException(
                "--plan must be served with the bands that it was made with: the same --objective and --band-size.");
        }

        foreach (var circuit in plan.Circuits)
        {
            if (!circuits.TryAdd(circuit.Demand, circuit))
            {
                throw new PlanningException(
                    "--plan splits a demand over several circuits, and a booking has one. "
                    + "Make the plan without --split.");
            }
        }
    }

    /// <summary>The demand, pinned to the circuit that was planned for it, if that is usable and free.</summary>
    public Circuit? CircuitFor(Demand demand, EngineState state)
    {
        var live = state.Plan;
        if (!circuits.TryGetValue(demand.Id, out var planned))
            return null;
        if (planned.Working.Resolve(live.Network, demand) is not { } working)
            return null;

        var backup = demand.IsProtected ? planned.Backup?.Resolve(live.Network, demand) : null;
        var circuit = new Circuit(demand with { Pinned = true }, working, backup);
        var isUsable = live.Allows(circuit)
            && state.AllowsWorking(demand, working.Route, live.Outages)
            && (backup is null || live.AllowsBackup(demand, working.Route, backup.Route));
        return isUsable && live.Admits(circuit) ? circuit : null;
    }
}
