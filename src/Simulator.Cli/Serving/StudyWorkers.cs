using Simulator.Daemon;
using Simulator.Studies;

namespace Simulator.Cli;

/// <summary>Has a study's runs done by <c>sldsim worker</c>s. It waits while there is none.</summary>
internal sealed class StudyWorkers(JobClient client, Action<string> note)
{
    /// <summary>Enough runs are out at once to keep this many workers busy.</summary>
    public const int UsualAtOnce = 64;

    /// <summary>A run that takes its worker down with it must not go round for ever.</summary>
    private const int MostAttempts = 3;

    private static readonly TimeSpan LongestRun = TimeSpan.FromDays(7);
    private static readonly TimeSpan BetweenAttempts = TimeSpan.FromSeconds(1);

    private bool hasNotedWait;

    public static JobKind Kind { get; } = new("trial", RunExecutor.Execute);

    public async Task<byte[]> Perform(byte[] job, CancellationToken stop)
    {
        var failures = 0;
        while (true)
        {
            try
            {
                if (await client.Run(Kind, () => job, LongestRun, stop) is { } outcome)
                    return outcome;
                NoteWaitOnce();
            }
            catch (JobException failure)
            {
                failures++;
                if (failures == MostAttempts)
                    return RunOutcome.Failed(failure.Message).Write();
            }
            await Task.Delay(BetweenAttempts, stop);
        }
    }

    private void NoteWaitOnce()
    {
        var hadNoted = Interlocked.Exchange(ref hasNotedWait, true);
        if (hadNoted)
            return;
        note("The broker has no worker. "
            + "The study waits for one: start 'sldsim worker' with the same --broker and --name.");
    }
}
