using Simulator.Planning.Problems.Grooming;
using Simulator.Planning.Problems.Switches;

namespace Simulator.Planning.Algorithms;

/// <summary>Which options go together. A combination that has no meaning is refused, never ignored.</summary>
internal static class PlanningOptionRules
{
    /// <summary>The algorithm that the options name, and the options with its defaults filled in.</summary>
    /// <exception cref="PlanningException">The options do not go together, or do not suit the network.</exception>
    public static (IAlgorithm Algorithm, PlanningOptions Options) Resolve(
        Network network,
        PlanningOptions options,
        bool live)
    {
        var algorithm = Catalogue.Find(options, live);
        if (network.HasModes && ModeConflicts.WithAlgorithm(options) is { } unsuited)
            throw new PlanningException(unsuited);

        options = algorithm.Prepare(options);

        // A search for routes cannot tell how many slots one would take, so with modes they are always listed.
        if (network.HasModes && options.AllowedPaths == PlanningOptions.AllPaths)
            options = options with { Paths = options.ListedPaths };

        if (Conflict(options.Apply(network), options) is { } conflict)
            throw new PlanningException(conflict);

        CheckSettings(algorithm, options);
        return (algorithm, options);
    }

    /// <summary>Checks the demands against the options.</summary>
    /// <exception cref="PlanningException">Some demand has terms that do not go with the options.</exception>
    public static void Check(Network network, IReadOnlyList<Demand> demands, PlanningOptions options)
    {
        foreach (var demand in demands)
        {
            if (GroomingRules.Refuse(network, demand, options) is { } refusal)
                throw new PlanningException(refusal.Message);
        }

        var placesSwitches = options.Objective == Objective.Switches;
        if (placesSwitches && SwitchRules.Conflict(demands.Select(options.Apply)) is { } conflict)
            throw new PlanningException(conflict);
    }

    /// <summary>Why a network cannot be planned under the options, or null.</summary>
    public static string? Conflict(Network network, PlanningOptions options) =>
        ModeConflicts.Of(network, options)
        ?? SwitchRules.Conflict(network, options)
        ?? ConflictWithObjective(options)
        ?? ConflictWithNetwork(network, options)
        ?? GroomingRules.Conflict(network, options);

    private static string? ConflictWithObjective(PlanningOptions options) => options switch
    {
        { MaxStretch: not (null or >= 1) } => "--max-stretch must be at least 1.",
        { SetupTime.TotalDays: < 0 or > 1 } => "--setup-time must be between 0 and a day.",
        { CostPeriod.TotalHours: < 1 } => "--cost-period must be an hour or more.",
        { Objective: Objective.Switches, Disjoint: Disjointness.Node } =>
            "--disjoint is about backups, and --objective switches plans none.",
        { Objective: Objective.Wavelengths, Conversion: Conversion.Full } =>
            "--objective wavelengths needs --conversion none: with conversion, ask for congestion.",
        _ => null,
    };

    private static string? ConflictWithNetwork(Network network, PlanningOptions options)
    {
        if (network.BandSize > network.Wavelengths)
        {
            var given = options.BandSize is null ? "The network's bandSize" : "--band-size";
            var wavelengths = Words.Count(network.Wavelengths.Value, "wavelength");
            return $"{given} is {network.BandSize}, and a fibre has only {wavelengths}.";
        }

        var coarse = network.Nodes.FirstOrDefault(node => node.Coarsest != SwitchKind.Wavelength);
        if (coarse is not null && options.Conversion == Conversion.Full)
            return $"Node '{coarse.Id}' has a {coarse.Coarsest.Name()} switch, which needs --conversion none.";

        var banded = network.Nodes.FirstOrDefault(node => node.Kinds.Contains(SwitchKind.Waveband));
        if (banded is not null && network.BandSize is null)
            return $"Node '{banded.Id}' has a waveband switch, so the network needs a bandSize or --band-size.";
        return null;
    }

    private static void CheckSettings(IAlgorithm algorithm, PlanningOptions options)
    {
        string[] known = [.. algorithm.Settings.Select(setting => setting.Name)];
        if (options.Settings.Keys.Except(known).FirstOrDefault() is { } unknown)
        {
            var has = known.Length == 0 ? "none" : Names.List(known);
            throw new PlanningException(
                $"The algorithm '{algorithm.Name}' has no setting {Words.Quote(unknown)}. It has {has}.");
        }

        // Reading a setting checks its range.
        foreach (var setting in algorithm.Settings)
            setting.In(options);
    }
}
