using Simulator.Planning.Problems.Grooming;
using Simulator.Planning.Problems.Switches;

namespace Simulator.Planning.Algorithms;

/// <summary>Which options go together. A combination that has no meaning is refused, never ignored.</summary>
internal static class OptionRules
{
    /// <summary>The algorithm that the options name, and the options with its defaults filled in.</summary>
    /// <exception cref="PlanningException">The options do not go together, or do not suit the network.</exception>
    public static (IAlgorithm Algorithm, PlanningOptions Options) Resolve(Network network, PlanningOptions options, bool live)
    {
        var algorithm = Catalogue.Find(options, live);
        options = algorithm.Prepare(options);
        if ((Conflict(options.Apply(network), options) ?? StrangeSetting(algorithm, options)) is { } fault)
            throw new PlanningException(fault);
        foreach (var setting in algorithm.Settings)
            setting.In(options);
        return (algorithm, options);
    }

    /// <exception cref="PlanningException">Some demand has terms that do not go with the options.</exception>
    public static void Check(Network network, IReadOnlyList<Demand> demands, PlanningOptions options)
    {
        var fault = demands.Select(demand => GroomingRules.Refuse(network, demand, options)?.Message)
            .FirstOrDefault(each => each is not null)
            ?? (options.Objective == Objective.Switches ? SwitchRules.Conflict(demands.Select(options.Apply)) : null);
        if (fault is not null)
            throw new PlanningException(fault);
    }

    /// <summary>Why a network cannot be planned under the options, or null.</summary>
    public static string? Conflict(Network network, PlanningOptions options)
    {
        if (SwitchRules.Conflict(network, options) is { } placing)
            return placing;
        if (options is { Objective: Objective.Switches, Disjoint: Disjointness.Node })
            return "--disjoint is about backups, and --objective switches plans none.";
        if (options is { Objective: Objective.Wavelengths, Conversion: Conversion.Full })
            return "--objective wavelengths needs --conversion none: with conversion, ask for congestion.";
        if (network.BandSize > network.Wavelengths)
        {
            return $"{(options.BandSize is null ? "The network's bandSize" : "--band-size")} is {network.BandSize}, and a fibre has only "
                + $"{Words.Count(network.Wavelengths.Value, "wavelength")}.";
        }
        if (options.Conversion == Conversion.Full
            && network.Nodes.FirstOrDefault(node => node.Coarsest != SwitchKind.Wavelength) is { } coarse)
        {
            return $"Node '{coarse.Id}' has a {coarse.Coarsest.Name()} switch, which needs --conversion none.";
        }
        if (network.BandSize is null && network.Nodes.FirstOrDefault(node => node.Kinds.Contains(SwitchKind.Waveband)) is { } banded)
            return $"Node '{banded.Id}' has a waveband switch, so the network needs a bandSize or --band-size.";
        return GroomingRules.Conflict(network, options);
    }

    private static string? StrangeSetting(IAlgorithm algorithm, PlanningOptions options)
    {
        string[] known = [.. algorithm.Settings.Select(setting => setting.Name)];
        return options.Settings.Keys.Except(known).FirstOrDefault() is { } name
            ? $"The algorithm '{algorithm.Name}' has no setting {Words.Quote(name)}. It has {(known.Length == 0 ? "none" : Names.List(known))}."
            : null;
    }
}
