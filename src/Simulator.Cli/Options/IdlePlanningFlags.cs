namespace Simulator.Cli;

/// <summary>Points out the planning options that were typed, and have no effect on one run.</summary>
/// <param name="network">With the options applied.</param>
internal sealed class IdlePlanningFlags(Call call, PlanningFlags flags, Network network, PlanningOptions options)
{
    /// <summary>By built-in algorithm, what it makes no use of offline.</summary>
    private static readonly Dictionary<string, string[]> UnusedOffline = new()
    {
        ["first-fit"] = ["seed", "effort", "chains"],
        ["sequential"] = ["seed", "effort", "chains"],
        ["upgrade"] = ["seed", "effort", "chains"],
        ["lagrangean"] = ["seed", "chains"],
        ["shortest"] = ["chains"],
        ["tabu"] = ["chains"],
        ["annealing"] = ["chains"],
        ["branch-and-bound"] = ["chains"],
    };

    /// <summary>The settings of <c>tabu</c> for ports that are about band groups.</summary>
    private static readonly string[] SettingsForBands = ["lasting-groups", "layouts"];

    /// <summary>
    /// The network that is written keeps the band size and the rule for drops, whether or not they were needed.
    /// </summary>
    public bool WritesNetwork { get; init; }

    public void InPlan(IReadOnlyList<Demand> demands, bool hasTimeLimit)
    {
        Note("freeze", "it is about live bookings");
        Note("costPeriod", "it is about live bookings");
        Note("drain", "it is about maintenance");
        OnFixedNetwork();
        ForDemands(demands);
        WithoutBands();

        // With bands, the summary also has auto's plan without them.
        string[] unused = options.Grooms(network) ? [] : UnusedOffline.GetValueOrDefault(options.Algorithm, []);
        NoteUnused(unused);
        if (hasTimeLimit && !unused.Contains("chains"))
            Note("chains", "under --time-limit each thread runs a chain");
    }

    /// <param name="isLive">Whether a daemon made the plan.</param>
    public void InVerify(IReadOnlyList<Demand> demands, bool isLive)
    {
        OnFixedNetwork();
        if (isLive)
            Note("paths", "a daemon's routes may go round outages, and are held to no count");
        else
            ForDemands(demands);
    }

    /// <summary>Commands may add nodes and spans, and ask for protection.</summary>
    /// <param name="drawsBySeed">Whether the verb itself draws something by the seed.</param>
    public void InLiveRun(bool drawsBySeed = false)
    {
        if (options.Conversion == Conversion.Full || network.HasModes)
            WithoutCoarseSwitches();
        ByLiveAlgorithm(drawsBySeed);
    }

    public void InSimulation(bool hasNotice)
    {
        Note("drain", "it is about maintenance");
        OnFixedNetwork();
        ForBackups(areThereAny: options.Protection != Protection.None);
        ByLiveAlgorithm(drawsBySeed: true);
        if (options.Algorithm == "first-fit")
            Note("costPeriod", "first-fit heeds no cost");
        else if (!hasNotice)
            Note("freeze", "with no --lead, every booking is lit at once");
    }

    public void ForBackups(bool areThereAny)
    {
        if (!areThereAny)
            Note("disjoint", "no demand has a backup");
    }

    private void ByLiveAlgorithm(bool drawsBySeed)
    {
        WithoutBands();
        if (options.Algorithm == "first-fit")
            NoteUnused(drawsBySeed ? ["effort", "chains", "freeze"] : ["seed", "effort", "chains", "freeze"]);
        else if (UnusedOffline.ContainsKey(options.Algorithm))
            NoteUnused(["chains"]);
    }

    private void WithoutBands()
    {
        if (options is not { Algorithm: "tabu", Objective: Objective.Ports } || options.Grooms(network))
            return;
        foreach (var setting in SettingsForBands.Where(options.Settings.ContainsKey))
            call.NoteIdle(flags.Named("settings"), "with no band size there are no band groups", setting);
    }

    private void OnFixedNetwork()
    {
        if (options.Objective == Objective.Switches)
            return;
        if (!network.HasCoarseSwitches)
            WithoutCoarseSwitches();
        else if (!network.Nodes.Any(node => node.Kinds.Contains(SwitchKind.Waveband)))
            WithoutWavebandSwitches();
        if (network.Spans.All(span => span.Wavelengths is not null))
            Note("wavelengths", "every span has a count of its own");
    }

    private void WithoutCoarseSwitches()
    {
        if (!WritesNetwork)
            Note("drop", "the network has no fibre or waveband switch");
        WithoutWavebandSwitches();
    }

    private void WithoutWavebandSwitches()
    {
        if (options.Objective != Objective.Ports && !WritesNetwork)
            Note("bandSize", "the network has no waveband switch, and the objective is neither ports nor switches");
    }

    private void ForDemands(IReadOnlyList<Demand> demands)
    {
        ForBackups(areThereAny: demands.Any(demand => options.Apply(demand).IsProtected));
        if (demands.All(demand => demand.Protection is not null || !demand.Route.IsEmpty))
            Note("protection", "every demand states its own protection, or its route");
        if (demands.All(demand => demand.MaxStretch is not null || !demand.Route.IsEmpty))
            Note("maxStretch", "every demand states its own limit, or its route");
        if (demands.All(demand => demand.Window == Window.Always))
            Note("setupTime", "the demands have no times");
    }

    private void NoteUnused(string[] names)
    {
        foreach (var name in names)
            Note(name, $"{options.Algorithm} makes no use of it");
    }

    private void Note(string name, string reason) => call.NoteIdle(flags.Named(name), reason);
}
