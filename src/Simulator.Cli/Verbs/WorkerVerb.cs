using Simulator.Daemon;

namespace Simulator.Cli;

internal sealed class WorkerVerb : Verb
{
    private readonly Option<int?> threads = CommonFlags.Threads("Threads to search with. [default: all cores]");
    private readonly ConnectionFlags connections = new();
    private readonly LogFlags logging = new();
    private readonly SettingsFlag settings = new();

    public WorkerVerb()
        : base("worker")
    {
        Description = "Does a daemon's searches and a study's runs, over a broker, until Ctrl-C. "
            + "Any number of workers may come and go.";
        AddOptions(connections.Broker, connections.Name, settings.Option, threads);
        AddGroup(OptionGroup.Logging, logging.All);
    }

    public override bool RunsAlgorithms => true;

    public override async Task<int> Run(Call call)
    {
        call = settings.Apply(call, this, Options);
        var broker = connections.BrokerOf(call)
            ?? throw new CommandLineException("A worker needs --broker, the same as its daemon's or its study's.");
        using var interruption = call.CatchInterruption();
        using var log = logging.Open(call);
        var replanning = ReplanJob.Kind(call.Get(threads) ?? Environment.ProcessorCount);
        var worker = new Worker(broker, connections.NamesOf(call), [replanning, StudyWorkers.Kind], log);
        try
        {
            await worker.Run(interruption.Token);
        }
        catch (Exception) when (interruption.Token.IsCancellationRequested)
        {
            log.Information("Stopped after {Jobs} jobs", worker.Done);
        }
        return Exit.Done;
    }
}
