namespace Simulator.Formats;

/// <summary>
/// Each planning option, once. The flags and their help, settings files, the environment, study files, plan files
/// and a store's record of its last run all follow this table.
/// </summary>
internal static class PlanningOptionTable
{
    public const int MostThreads = 1024;

    private const int MostPaths = 1000;
    private const double MostEffort = 1e6;

    /// <summary>A plan that a program made through the library may have had more chains than the flag allows.</summary>
    private static readonly ValueSyntax<int?> ChainCount =
        ValueSyntax.Count("N", MostThreads) with { FromJson = element => element.AsInteger(1) };

    /// <summary>In the order of the help.</summary>
    public static IReadOnlyList<PlanningOption> All { get; } =
    [
        new PlanningOption<Objective?>("objective", ValueSyntax.Choice<Objective>())
        {
            Help = "The cost to lower. [default: channels]",
            Role = OptionRole.Goal,
            Get = options => options.Objective,
            Set = (options, value) => options with { Objective = value!.Value },
        },
        new PlanningOption<string?>("algorithm", ValueSyntax.Text("NAME"))
        {
            Help = "How to search. A name that is not known lists those that are. [default: auto]",
            Role = OptionRole.Goal,
            InPlan = InPlan.Always,
            Get = options => options.Algorithm,
            Set = (options, value) => options with { Algorithm = value! },
        },
        new PlanningOption<int?>("paths", ValueSyntax.Paths(MostPaths))
        {
            Help = "Working routes come from the K shortest. "
                + "[default: 4, or all for the objectives wavelengths and switches]",
            Role = OptionRole.Rule,
            InPlan = InPlan.Always,
            Get = options => options.AllowedPaths,
            Set = (options, value) => options with { Paths = value },
        },
        new PlanningOption<Conversion?>("conversion", ValueSyntax.Choice<Conversion>())
        {
            Help = "Whether a lightpath may change its wavelength on the way. "
                + "[default: none, or full for the objective ports]",
            Role = OptionRole.Goal,
            Get = options => options.Conversion,
            Set = (options, value) => options with { Conversion = value!.Value },
        },
        new PlanningOption<Protection?>("protection", ValueSyntax.Choice<Protection>())
        {
            Help = "The protection of demands that state none of their own. [default: none]",
            Role = OptionRole.Rule,
            InPlan = InPlan.UnlessDefault,
            Get = options => options.Protection,
            Set = (options, value) => options with { Protection = value!.Value },
        },
        new PlanningOption<Disjointness?>("disjoint", ValueSyntax.Choice<Disjointness>())
        {
            Help = "What a backup must not share with its working route. [default: span]",
            Role = OptionRole.Rule,
            InPlan = InPlan.UnlessDefault,
            Get = options => options.Disjoint,
            Set = (options, value) => options with { Disjoint = value!.Value },
        },
        new PlanningOption<int?>("wavelengths", ValueSyntax.Count("W", Limits.Wavelengths))
        {
            OtherFlag = "--slots",
            Help = "Wavelengths, or with modes slots, in each fibre whose span has no count of its own.",
            Role = OptionRole.Rule,
            InPlan = InPlan.UnlessDefault,
            Get = options => options.Wavelengths,
            Set = (options, value) => options with { Wavelengths = value },
        },
        new PlanningOption<int?>("bandSize", ValueSyntax.Count("B", Limits.Wavelengths))
        {
            Help = "Wavelengths in a waveband, in place of the network's size.",
            Role = OptionRole.Rule,
            InPlan = InPlan.UnlessDefault,
            Get = options => options.BandSize,
            Set = (options, value) => options with { BandSize = value },
        },
        new PlanningOption<DropRule?>("drop", ValueSyntax.Choice<DropRule>())
        {
            Help = "With whole, a fibre or band switch passes nothing of a unit that it drops from. "
                + "[default: the network's, or part]",
            Role = OptionRole.Rule,
            InPlan = InPlan.UnlessDefault,
            Get = options => options.Drop,
            Set = (options, value) => options with { Drop = value },
        },
        new PlanningOption<SwitchCost?>("wavelengthCost", ValueSyntax.Price)
        {
            Help = "For the objective ports: a wavelength switch of x ports costs A + B·x^C. [default: 0,1,1]",
            Role = OptionRole.Equipment,
            Get = options => options.WavelengthCost,
            Set = (options, value) => options with { WavelengthCost = value },
        },
        new PlanningOption<SwitchCost?>("bandCost", ValueSyntax.Price)
        {
            Help = "The same for a band switch. [default: 0,1,1]",
            Role = OptionRole.Equipment,
            Get = options => options.BandCost,
            Set = (options, value) => options with { BandCost = value },
        },
        new PlanningOption<double?>("portCost", ValueSyntax.Positive("PRICE"))
        {
            Help = "For the objective switches: the price of a port for a fibre, band or wavelength. [default: 200]",
            Role = OptionRole.Equipment,
            Get = options => options.PortCost,
            Set = (options, value) => options with { PortCost = value!.Value },
        },
        new PlanningOption<bool?>("split", ValueSyntax.Switch)
        {
            Help = "For the objective switches: a demand's lightpaths may take different routes, "
                + "and pass a node twice.",
            Role = OptionRole.Equipment,
            InPlan = InPlan.WhenPlacingSwitches,
            Get = options => options.Split,
            Set = (options, value) => options with { Split = value!.Value },
        },
        new PlanningOption<bool?>("mixedNodes", ValueSyntax.Switch)
        {
            Help = "For the objective switches: each span's end at a node has a kind of its own.",
            Role = OptionRole.Equipment,
            InPlan = InPlan.WhenPlacingSwitches,
            Get = options => options.MixedNodes,
            Set = (options, value) => options with { MixedNodes = value!.Value },
        },
        new PlanningOption<double?>("reach", ValueSyntax.Positive("KM"))
        {
            Help = "The longest route allowed.",
            Role = OptionRole.Rule,
            InPlan = InPlan.UnlessDefault,
            Get = options => options.Reach,
            Set = (options, value) => options with { Reach = value },
        },
        new PlanningOption<double?>("maxStretch", ValueSyntax.Factor("X"))
        {
            Help = "A route is at most X times as long as the shortest usable one.",
            Role = OptionRole.Rule,
            InPlan = InPlan.UnlessDefault,
            Get = options => options.MaxStretch,
            Set = (options, value) => options with { MaxStretch = value },
        },
        new PlanningOption<TimeSpan?>("setupTime", ValueSyntax.Duration())
        {
            Help = "How long before its set-up a circuit comes up, and holds its channels. [default: 0]",
            Role = OptionRole.Rule,
            InPlan = InPlan.UnlessDefault,
            Get = options => options.SetupTime,
            Set = (options, value) => options with { SetupTime = value!.Value },
        },
        new PlanningOption<TimeSpan?>("drain", ValueSyntax.Duration())
        {
            Help = "How long before its maintenance lit circuits leave a span, if they can. [default: 0]",
            Role = OptionRole.Search,
            InPlan = InPlan.WhenLive,
            Get = options => options.Drain,
            Set = (options, value) => options with { Drain = value!.Value },
        },
        new PlanningOption<TimeSpan?>("freeze", ValueSyntax.Duration())
        {
            Help = "How near its set-up a live booking stops being moved. [default: 5m]",
            Role = OptionRole.Search,
            InPlan = InPlan.WhenLive,
            Get = options => options.Freeze,
            Set = (options, value) => options with { Freeze = value!.Value },
        },
        new PlanningOption<TimeSpan?>("costPeriod", ValueSyntax.Duration())
        {
            Help = "Starts the live cost afresh after each such period, as 7d does every Monday. "
                + "Without it, one cost covers all time.",
            Role = OptionRole.Search,
            InPlan = InPlan.WhenLive,
            Get = options => options.CostPeriod,
            Set = (options, value) => options with { CostPeriod = value },
        },
        new PlanningOption<long?>("seed", ValueSyntax.Seed)
        {
            Help = "The same seed gives the same result. [default: 1]",
            Role = OptionRole.Search,
            InPlan = InPlan.Always,
            Get = options => options.Seed,
            Set = (options, value) => options with { Seed = value!.Value },
        },
        new PlanningOption<double?>("effort", ValueSyntax.Positive("X", MostEffort))
        {
            Help = "A factor on how much the search may work. [default: 1]",
            Role = OptionRole.Search,
            InPlan = InPlan.UnlessDefault,
            Get = options => options.Effort,
            Set = (options, value) => options with { Effort = value!.Value },
        },
        new PlanningOption<int?>("threads", ValueSyntax.Count("N", MostThreads))
        {
            Help = "Threads to search with. With no time limit they change only the speed. [default: all cores]",
            Role = OptionRole.Speed,
            Get = options => options.Threads,
            Set = (options, value) => options with { Threads = value!.Value },
        },
        new PlanningOption<int?>("chains", ChainCount)
        {
            Help = "Independent lines of search, which shape the result. [default: 2]",
            Role = OptionRole.Search,
            InPlan = InPlan.UnlessDefault,
            Get = options => options.Chains,
            Set = (options, value) => options with { Chains = value!.Value },
        },
        new PlanningOption<IReadOnlyDictionary<string, string>?>("settings", ValueSyntax.Settings)
        {
            Flag = "--set",
            Help = "One of the algorithm's own settings. Repeatable.",
            Role = OptionRole.Search,
            InPlan = InPlan.UnlessDefault,
            IsRepeatable = true,
            Get = options => options.Settings.IsEmpty ? null : options.Settings,
            Set = (options, values) => options with { Settings = options.Settings.SetItems(values!) },
        },
    ];
}
