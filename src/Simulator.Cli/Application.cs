using Simulator.Daemon;
using Simulator.Storage;

namespace Simulator.Cli;

/// <summary>The program: its verbs, and how whatever goes wrong becomes a sentence and an exit code.</summary>
internal static class Application
{
    private static Verb[] Verbs =>
    [
        new DemoVerb(),
        new ServeVerb(),
        new FeedVerb(),
        new WatchVerb(),
        new WorkerVerb(),
        new BackupVerb(),
        new ReplayVerb(),
        new UsageVerb(),
        new RoutesVerb(),
        new PlanVerb(),
        new VerifyVerb(),
        new CompareVerb(),
        new ExpandVerb(),
        new ConvertVerb(),
        new GenerateVerb(),
        new SimulateVerb(),
        new StudyVerb(),
    ];

    /// <param name="stop">Acts as Ctrl-C does.</param>
    public static async Task<int> Run(string[] arguments, Terminal terminal, CancellationToken stop = default)
    {
        var root = new RootCommand("Books and plans scheduled lightpath demands in optical networks.");
        foreach (var verb in Verbs)
        {
            Connect(verb, terminal, stop);
            root.Add(verb);
        }

        var parsed = OptionSource.Parse(root, arguments is [] ? ["--help"] : arguments);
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

    private static void Connect(Verb verb, Terminal terminal, CancellationToken stop)
    {
        var plugins = verb.RunsAlgorithms ? new PluginFlag() : null;
        if (plugins is not null)
            verb.Add(plugins.Option);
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
        failure is InputException or CommandLineException or PlanningException or SettingsException or StoreRefusedException;
}
