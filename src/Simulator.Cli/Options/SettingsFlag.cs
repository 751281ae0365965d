namespace Simulator.Cli;

/// <summary>Puts the environment and a settings file behind the command line.</summary>
internal sealed class SettingsFlag
{
    public Option<string?> Option { get; } =
        Flag.Text("--config", "FILE", "A settings file. Flags override the environment, and that overrides the file.");

    /// <summary>The call, with the settings for <paramref name="options"/> behind it.</summary>
    public Call Apply(Call call, Command verb, IEnumerable<Option> options)
    {
        var knownFlags = KnownFlags();
        var wanted = options.Where(option => knownFlags.Contains(option.Name)).ToList();
        var variables = call.Terminal.Variables;
        var path = call.Get(Option) ?? variables.ValueOf(Option);

        var inEnvironment =
            from option in wanted
            let value = variables.ValueOf(option)
            where value is not null
            select new Setting(option, value);
        call = call.Over(Parse(verb, inEnvironment, "the environment"));
        if (path is null)
            return call;

        var inFile =
            from entry in new SettingsFile(path, knownFlags).Read()
            from option in wanted
            where Flag.NamesOf(option).Contains(entry.Flag)
            select new Setting(option, entry.Value);
        return call.Over(Parse(verb, inFile, path));
    }

    private static OptionSource Parse(Command verb, IEnumerable<Setting> settings, string place)
    {
        var source = OptionSource.Of(verb, settings);
        return source.Fault is null ? source : throw new CommandLineException($"In {place}, {source.Fault}");
    }

    /// <summary>One file serves every verb, so it may hold whatever any of them takes from it.</summary>
    private List<string> KnownFlags()
    {
        var options = new ServeVerb().Options.Append(new ConnectionFlags().Server);
        return [.. options.SelectMany(Flag.NamesOf).Where(flag => flag != Option.Name)];
    }
}
