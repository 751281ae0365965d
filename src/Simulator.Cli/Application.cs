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
        new PlanVerb(),
        new VerifyVerb(),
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
            var plugins = verb.RunsAlgorithms ? new PluginFlag() : null;
            if (plugins is not null)
                verb.Add(plugins.Option);
            verb.SetAction((parsed, _) =>
            {
                var call = new Call(parsed, terminal, stop);
                plugins?.Load(call);
                return verb.Run(call);
            });
            root.Add(verb);
        }

        // Without response files, an argument may start with @.
        var parsed = root.Parse(arguments is [] ? ["--help"] : arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        try
        {
            Usage.Check(parsed);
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
            return Explain(failure, terminal.Error);
        }
    }

    private static int Explain(Exception failure, TextWriter error)
    {
        if (failure is AggregateException { InnerException: { } first })
            return Explain(first, error);
        error.WriteLine(Passwords.Hide(Environment.GetEnvironmentVariable("SLDSIM_DEBUG") is null ? failure.Message : failure.ToString()));
        if (failure is InputException { Faults.Count: >= Findings.MostFaults })
            error.WriteLine($"Reading stopped after {Findings.MostFaults} faults.");
        return failure is InputException or UsageException or PlanningException or SettingsException or StoreRefusedException
            ? Exit.BadInput
            : Exit.Failed;
    }
}
