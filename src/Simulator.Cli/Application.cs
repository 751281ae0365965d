using System.CommandLine.Help;
using Simulator.Daemon;
using Simulator.Storage;

namespace Simulator.Cli;

/// <summary>The program: its verbs, and how whatever goes wrong becomes a sentence and an exit code.</summary>
internal static class Application
{
    public static RootCommand Root(IEnumerable<Verb> verbs)
    {
        var root = new RootCommand("Books and plans scheduled lightpath demands in optical networks.");
        foreach (var verb in verbs)
            root.Add(verb);
        return root;
    }

    /// <param name="stop">Acts as Ctrl-C does.</param>
    public static async Task<int> Run(string[] arguments, Terminal terminal, CancellationToken stop = default)
    {
        var list = new VerbList();
        foreach (var verb in list.Verbs)
            Connect(verb, terminal, stop);
        var root = Root(list.Verbs);
        var help = root.Options.OfType<HelpOption>().Single();
        help.Action = new HelpPage(list);
        help.Description = "Prints this help.";
        root.Options.OfType<VersionOption>().Single().Description = "Prints the release.";

        var parsed = OptionSource.Parse(root, WithHelpAsFlag(arguments));
        try
        {
            CommandLineCheck.Run(parsed);
            var invocation = new InvocationConfiguration
            {
                Output = terminal.Out,
                Error = terminal.Error,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            };
            return await parsed.InvokeAsync(invocation, CancellationToken.None);
        }
        catch (Exception failure)
        {
            return Explain(failure, terminal);
        }
    }

    private static string[] WithHelpAsFlag(string[] arguments) => arguments switch
    {
        [] => ["--help"],
        ["help", .. var verb] => [.. verb, "--help"],
        _ => arguments,
    };

    private static void Connect(Verb verb, Terminal terminal, CancellationToken stop)
    {
        var plugins = verb.RunsAlgorithms ? new PluginFlag() : null;
        if (plugins is not null)
            verb.AddGroup(OptionGroup.Planning, plugins.Option);
        foreach (var subverb in verb.Subcommands.Cast<Verb>())
            Connect(subverb, terminal, stop);
        verb.SetAction((parsed, _) =>
        {
            var call = new Call(terminal, [new OptionSource(parsed)], stop);
            plugins?.Load(call);
            return verb.Run(call);
        });
    }

    private static int Explain(Exception failure, Terminal terminal)
    {
        if (failure is AggregateException { InnerException: { } first })
            return Explain(first, terminal);

        var message = terminal.Variables.ShowsStackTraces ? failure.ToString() : failure.Message;
        terminal.Error.WriteLine(Passwords.Hide(message));
        if (failure is InputException { Faults.Count: >= Findings.MostFaults })
            terminal.Error.WriteLine($"Reading stopped after {Findings.MostFaults} faults.");
        return IsBadInput(failure) ? Exit.BadInput : Exit.Failed;
    }

    private static bool IsBadInput(Exception failure) =>
        failure is InputException
            or CommandLineException
            or PlanningException
            or SettingsException
            or StoreRefusedException;
}
