namespace Simulator.Cli;

/// <summary>A flag for each row of <see cref="PlanningOptionTable"/>, the same on every verb that plans.</summary>
internal sealed class PlanningFlags
{
    private static readonly PlanningOptions Defaults = new();

    private readonly (PlanningOption Row, Option Flag)[] flags =
        [.. PlanningOptionTable.All.Select(row => (row, FlagOf(row)))];

    public IEnumerable<Option> All => flags.Select(each => each.Flag);

    /// <summary>Those that a plan can break, as opposed to those that steer a search.</summary>
    public IEnumerable<Option> Rules => flags.Where(each => each.Row.Role == OptionRole.Rule).Select(each => each.Flag);

    /// <summary>Those that decide which routes a demand may take.</summary>
    public IEnumerable<Option> ForRoutes =>
        [Named("paths"), Named("protection"), Named("disjoint"), Named("reach"), Named("maxStretch")];

    public Option Seed => Named("seed");

    public Option Wavelengths => Named("wavelengths");

    public Option Threads => Named("threads");

    public Option Conversion => Named("conversion");

    /// <summary>The options that were given, laid over <paramref name="defaults"/>, such as those of a plan.</summary>
    public PlanningOptions Read(Call call, PlanningOptions? defaults = null)
    {
        var options = defaults ?? Defaults;
        foreach (var (row, flag) in flags.Where(each => call.Has(each.Flag)))
        {
            foreach (var text in TextsOf(flag, call))
            {
                // Only a repeatable flag's values come here unchecked.
                options = row.Parse(options, text)
                    ?? throw new CommandLineException($"{row.Flag} takes {row.Wanted}, and has {Words.Quote(text)}.");
            }
        }
        return options;
    }

    /// <param name="name">As in the table.</param>
    public Option Named(string name) => flags.Single(each => each.Row.Name == name).Flag;

    private static Option FlagOf(PlanningOption row)
    {
        if (row.IsSwitch)
            return Flag.Switch(row.Flag, row.Help);
        if (row.IsRepeatable)
            return Flag.Repeatable(row.Flag, row.Placeholder, row.Help);

        var flag = Flag.Of(row.Flag, new ValueSyntax<string?>(row.Placeholder, row.Wanted, Checked), row.Help);
        flag.CompletionSources.Add([.. row.Completions]);
        if (row.OtherFlag is { } other)
            flag.Aliases.Add(other);
        return flag;

        string? Checked(string text) => row.Parse(Defaults, text) is null ? null : text;
    }

    private static string[] TextsOf(Option flag, Call call) => flag switch
    {
        Option<bool> @switch => [call.Get(@switch).ToString()],
        Option<string[]> repeatable => call.Get(repeatable)!,
        _ => [call.Get((Option<string>)flag)!],
    };
}
