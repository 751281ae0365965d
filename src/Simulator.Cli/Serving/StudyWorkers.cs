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

    private static readonly TimeSpan Patience = TimeSpan.FromDays(7), Pause = TimeSpan.FromSeconds(1);

    private int hasWaited;

    public static JobKind Kind { get; } = new("trial", RunExecutor.Execute);

    public async Task<byte[]> Perform(byte[] job, CancellationToken stop)
    {
        for (var attempts = 0; ; await Task.Delay(Pause, stop))
        {
            try
            {
                if (await client.Run(Kind, () => job, Patience, stop) is { } outcome)
                    return outcome;
                if (Interlocked.Exchange(ref hasWaited, 1) == 0)
                    note("The broker has no worker. The study waits for one: start 'sldsim worker' with the same --broker and --name.");
            }
            catch (JobException failure)
            {
                if (++attempts == MostAttempts)
                    return RunOutcome.Failed(failure.Message).Write();
            }
        }
    }
}
