namespace Simulator.Studies;

/// <summary>Takes runs as far as the start of their search, so that a study fails before its first run.</summary>
internal sealed class RunCheck
{
    /// <summary>A set of demands serves many runs, and is drawn once.</summary>
    private readonly HashSet<(string Network, int? Wavelengths, DemandRecipe Recipe, long Seed)> drawn = [];

    /// <exception cref="PlanningException">The run could not start.</exception>
    /// <exception cref="InputException">One of its inputs has faults.</exception>
    public void Check(RunSpec spec, long[] seeds)
    {
        var network = spec.ReadNetwork();
        if (spec.Kind == RunKind.Plan)
            Planner.Resolve(network, spec.Options);
        else
            Planner.ResolveLive(network, spec.Options);

        if (spec.Traffic is { } traffic)
            _ = new Simulation(network, spec.Options, traffic);
        if (spec.Recipe is { } recipe)
            CheckRecipe(spec, recipe, network, seeds);
        if (spec.DemandsText is not null)
            CheckGivenDemands(spec, network);
    }

    private static void CheckGivenDemands(RunSpec spec, Network network)
    {
        var rows = spec.ReadDemands(network);
        Demand[] demands = [.. rows.Select(row => network.Sized(row.Demand))];
        foreach (var demand in demands)
        {
            if (DemandRules.Refuse(network, demand) is { } refusal)
                throw new PlanningException($"Demand '{demand.Id}' does not suit the network. {refusal.Message}");
        }
        Planner.Check(spec.Options.Apply(network), demands, spec.Options);
        if (spec.Kind == RunKind.Replay)
            spec.OpenFeed(network, rows);
    }

    private void CheckRecipe(RunSpec spec, DemandRecipe recipe, Network network, long[] seeds)
    {
        if (spec.Kind == RunKind.Replay && recipe.Shape == TimeShape.Static)
            throw new PlanningException("A static set has no times, and is for 'plan' alone.");
        foreach (var seed in seeds)
        {
            if (drawn.Add((spec.NetworkText, spec.Options.Wavelengths, recipe, seed)))
                recipe.Draw(spec.Options.Apply(network), seed);
        }
    }
}
