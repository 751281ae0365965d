using System.Diagnostics;

namespace Simulator.Daemon;

/// <summary>Searches away from the writer, on a worker if there is one, and hands the writer what it finds.</summary>
internal sealed class Optimiser(
    Replica replica,
    Latest<Committed> committed,
    Inbox inbox,
    BusLink link,
    DaemonMetrics metrics,
    Troubles troubles)
{
    private const string WorkersFailed = "workers-failed";

    /// <summary>Commands come in bursts, and a search that sees a whole burst moves fewer bookings twice.</summary>
    private static readonly TimeSpan Settling = TimeSpan.FromMilliseconds(500);

    private static readonly TimeSpan PatienceWithWorkers = TimeSpan.FromMinutes(2);

    public async Task Run(CancellationToken stop)
    {
        while (true)
        {
            var wanting = await committed.When(latest => replica.Engine.WantsReplan(latest.State), stop);
            if (!wanting.State.Backlog.IsRequested)
                await Task.Delay(Settling, stop);
            var proposal = await Propose(committed.Value.State, stop);
            stop.ThrowIfCancellationRequested();

            // If the writer has failed, its own failure is the one to report.
            await inbox.Put(new Adoption(proposal)).Quietly();
        }
    }

    private async Task<Proposal> Propose(EngineState state, CancellationToken stop)
    {
        var started = Stopwatch.GetTimestamp();
        var fromWorker = await AskWorkers(state, stop);
        var proposal = fromWorker ?? await Tasks.OnOwnThread(() => replica.Engine.Propose(state, stop));
        var searcher = fromWorker is null ? "daemon" : "worker";
        metrics.SearchSeconds.WithLabels(searcher).Observe(Stopwatch.GetElapsedTime(started).TotalSeconds);
        return proposal;
    }

    private async Task<Proposal?> AskWorkers(EngineState state, CancellationToken stop)
    {
        if (link.Workers is not { } workers)
            return null;
        try
        {
            var kind = ReplanJob.Kind(state.Options.Threads);
            var result = await workers.Run(kind, () => ReplanJob.Ask(replica.Seed, state), PatienceWithWorkers, stop);
            var proposal = result is null ? null : ReplanJob.ReadResult(result, state);
            troubles.Clear(WorkersFailed);
            return proposal;
        }
        catch (JobException failure)
        {
            troubles.Raise(WorkersFailed, $"{failure.Message} The daemon searches by itself.");
            return null;
        }
    }
}
