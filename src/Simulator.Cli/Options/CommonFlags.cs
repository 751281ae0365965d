namespace Simulator.Cli;

/// <summary>The single options that several verbs, or a verb and study files, take.</summary>
internal static class CommonFlags
{
    public static Option<bool> Json() => Flag.Switch("--json", "Prints the summary as JSON.");

    public static Option<string?> ServedPlan() => Flag.Text(
        "--plan",
        "PLAN",
        "A plan made offline. A demand that it names gets that circuit while it is free, and is pinned to it.");

    public static Option<double?> TimeLimit() => Flag.Of(
        "--time-limit",
        ValueSyntax.Positive("SECONDS"),
        "Searches until this long after the start, or until its answer is proven best.");

    /// <summary>NETWORK as an option, which is how settings and study files give it.</summary>
    public static Option<string?> Network() => Flag.Text("--network", "NETWORK", "The same as NETWORK.");

    public static Option<Reports.PlotSize?> PlotSize() => Flag.Choice<Reports.PlotSize>(
        "--plot-size",
        "With column, a plot fits one column of a paper: 3.5 inches wide, with the legend below and no title. "
        + "[default: page]");

    public static Option<Instant?> Start(string help) => Flag.Of("--start", ValueSyntax.Instant, help);

    /// <summary>One that may count from a daemon's clock.</summary>
    public static Option<TypedTime?> Time(string name, string help) =>
        Flag.Of(name, new ValueSyntax<TypedTime?>("TIME", TypedTime.Wanted, TypedTime.Parse), help);

    public static Option<Instant?> ReplayStart() =>
        Start("Where the clock starts. [default: the commands' earliest 'at', or else a day before the first set-up]");

    /// <summary>For a verb that runs others' searches, and takes no planning options of its own.</summary>
    public static Option<int?> Threads(string help) =>
        Flag.Of("--threads", ValueSyntax.Count("N", PlanningOptionTable.MostThreads), help);
}
