using System.Globalization;

namespace Simulator.Cli;

/// <summary>The planning options, the same on every verb that plans.</summary>
internal sealed class PlanningFlags
{
    private const int MostPaths = 1000, MostThreads = 1024;

    private readonly List<(Option Option, Func<Call, PlanningOptions, PlanningOptions> Apply)> flags = [];

    public PlanningFlags()
    {
        Add(Flag.Choice<Objective>("--objective", "The cost to lower. [default: channels]"),
            (options, value) => options with { Objective = value!.Value });
        Add(Flag.Text("--algorithm", "NAME", "How to search. A name that is not known lists those that are. [default: auto]"),
            (options, value) => options with { Algorithm = value! });
        Add(Flag.Of("--paths", "K|all", "Working routes come from the K shortest. [default: 4, or all for wavelengths and switches]",
                $"a whole number from 1 to {MostPaths}, or all",
                text => text == "all" ? PlanningOptions.AllPaths : Flag.WholeNumber(text, MostPaths)),
            (options, value) => options with { Paths = value });
        Add(Flag.Choice<Conversion>(
            "--conversion", "Whether a lightpath may change its wavelength on the way. [default: none, or full for ports]"),
            (options, value) => options with { Conversion = value!.Value });
        Add(Flag.Choice<Protection>("--protection", "For demands that name none. [default: none]"),
            (options, value) => options with { Protection = value!.Value });
        Add(Flag.Choice<Disjointness>("--disjoint", "What a backup must not share with its working route. [default: span]"),
            (options, value) => options with { Disjoint = value!.Value });
        Add(Flag.Count("--wavelengths", "W", "Wavelengths in each fibre whose span has no count of its own.", Limits.Wavelengths),
            (options, value) => options with { Wavelengths = value });
        Add(Flag.Count("--band-size", "B", "Wavelengths in a waveband, in place of the network's size.", Limits.Wavelengths),
            (options, value) => options with { BandSize = value });
        Add(Flag.Of("--wavelength-cost", "A,B,C", "For ports: a wavelength switch of x ports costs A + B·x^C. [default: 0,1,1]",
            SwitchCost.Wanted, SwitchCost.Parse),
            (options, value) => options with { WavelengthCost = value });
        Add(Flag.Of("--band-cost", "A,B,C", "The same for a band switch. [default: 0,1,1]", SwitchCost.Wanted, SwitchCost.Parse),
            (options, value) => options with { BandCost = value });
        Add(Flag.Positive("--port-cost", "PRICE", "For switches: the price of a port for one fibre, band or wavelength. [default: 200]"),
            (options, value) => options with { PortCost = value!.Value });
        Add(Flag.Switch("--split", "For switches: a demand's lightpaths may take different routes, and pass a node twice."),
            (options, value) => options with { Split = value });
        Add(Flag.Switch("--mixed-nodes", "For switches: each span's end at a node has a kind of its own."),
            (options, value) => options with { MixedNodes = value });
        Add(Flag.Positive("--reach", "KM", "The longest route allowed."), (options, value) => options with { Reach = value });
        Add(Flag.Duration("--freeze", "How near its set-up a live booking stops being moved. [default: 5m]"),
            (options, value) => options with { Freeze = value!.Value });
        Add(Flag.Of<long?>("--seed", "N", "The same seed gives the same result. [default: 1]",
                "a whole number", text => long.TryParse(text, CultureInfo.InvariantCulture, out var seed) ? seed : null),
            (options, value) => options with { Seed = value!.Value });
        Add(Flag.Positive("--effort", "X", "A factor on how much the search may work. [default: 1]", 1e6),
            (options, value) => options with { Effort = value!.Value });
        Add(Flag.Count("--threads", "N", "Threads to search with, which change only the speed. [default: all cores]", MostThreads),
            (options, value) => options with { Threads = value!.Value });
        Add(Flag.Count("--chains", "N", "Independent lines of search, which shape the result. [default: 2]", MostThreads),
            (options, value) => options with { Chains = value!.Value });
        Add(new Option<string[]>("--set") { Description = "One of the algorithm's own settings. Repeatable.", HelpName = "NAME=VALUE" },
            (options, values) => options with { Settings = options.Settings.SetItems(values!.Select(Setting)) });
    }

    public IEnumerable<Option> All => flags.Select(flag => flag.Option);

    /// <summary>Those that a plan can break, as opposed to those that steer a search.</summary>
    public IEnumerable<Option> Rules =>
        All.Where(option => option.Name is "--paths" or "--protection" or "--disjoint" or "--wavelengths" or "--band-size" or "--reach");

    /// <summary>The options that were given, laid over <paramref name="defaults"/>, such as those of a settings file.</summary>
    public PlanningOptions Read(Call call, PlanningOptions? defaults = null) =>
        flags.Where(flag => call.Has(flag.Option))
            .Aggregate(defaults ?? new PlanningOptions(), (options, flag) => flag.Apply(call, options));

    private static KeyValuePair<string, string> Setting(string text) =>
        text.Split('=', 2) is [{ Length: > 0 } name, var value]
            ? new(name, value)
            : throw new UsageException($"--set takes NAME=VALUE, and has {Words.Quote(text)}.");

    private void Add<T>(Option<T> option, Func<PlanningOptions, T?, PlanningOptions> apply) =>
        flags.Add((option, (call, options) => apply(options, call.Get(option))));
}
