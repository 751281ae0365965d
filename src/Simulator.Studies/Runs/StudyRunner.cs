using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;

namespace Simulator.Studies;

internal sealed record FailedRun(Run Run, string Cause);

/// <summary>
/// Does the runs of a study, and holds their outcomes. Each that succeeds is kept in a file that is named from its
/// <see cref="RunSpec"/>. So a study goes on where it stopped, a changed study repeats only what changed, and a run
/// that two experiments need is done once.
/// </summary>
internal sealed class StudyRunner
{
    private const int KeyBytes = 16;

    private static readonly byte[] Release = Encoding.UTF8.GetBytes(ThisRelease.Version);

    private readonly string folder;
    private readonly Dictionary<Run, string> keys;
    private readonly Run[] distinctRuns;
    private readonly ConcurrentDictionary<string, RunOutcome> outcomes = [];

    /// <param name="fresh">Whether to pass over what earlier calls have kept.</param>
    public StudyRunner(Study study, string folder, bool fresh)
    {
        this.folder = Path.Combine(folder, "runs");
        Run[] runs = [.. study.Experiments.SelectMany(experiment => experiment.Runs)];
        keys = runs.ToDictionary(run => run, KeyOf);
        distinctRuns = [.. runs.DistinctBy(run => keys[run])];
        if (!fresh)
            ReadKeptOutcomes();
        Resumed = outcomes.Count;
    }

    public int Count => distinctRuns.Length;

    public int Done => outcomes.Count;

    /// <summary>The runs whose outcomes were there at the start.</summary>
    public int Resumed { get; }

    public IEnumerable<FailedRun> Failures =>
        from run in distinctRuns
        let cause = OutcomeOf(run).Failure
        where cause is not null
        select new FailedRun(run, cause);

    /// <summary>The processor time of all the runs, whenever and wherever they were done.</summary>
    public double Seconds => outcomes.Values.Sum(outcome => outcome.Find(Measures.Seconds) ?? 0);

    /// <summary>A run that is stopped has no outcome, so nobody waits for it to notice.</summary>
    public static Task<byte[]> RunLocally(byte[] spec, CancellationToken stop) => Task.Factory
        .StartNew(() => RunExecutor.Execute(spec, stop), stop, TaskCreationOptions.LongRunning, TaskScheduler.Default)
        .WaitAsync(stop);

    public RunOutcome OutcomeOf(Run run) => outcomes[keys[run]];

    /// <summary>Does the runs that have no outcome yet.</summary>
    /// <param name="execute">Has <see cref="RunExecutor.Execute"/> called somewhere.</param>
    public Task Complete(Func<byte[], CancellationToken, Task<byte[]>> execute, int atOnce, CancellationToken stop)
    {
        Directory.CreateDirectory(folder);
        var remaining = distinctRuns.Where(run => !outcomes.ContainsKey(keys[run]));
        var limits = new ParallelOptions { MaxDegreeOfParallelism = atOnce, CancellationToken = stop };
        return Parallel.ForEachAsync(remaining, limits, async (run, token) =>
        {
            var answer = await execute(run.Spec.Write(), token);
            Keep(run, RunOutcome.Read(answer) ?? RunOutcome.Failed("The worker's answer is no outcome."));
        });
    }

    private static string KeyOf(Run run)
    {
        var digest = SHA256.HashData([.. Release, .. run.Spec.Write()]);
        return Convert.ToHexStringLower(digest, 0, KeyBytes);
    }

    private void ReadKeptOutcomes()
    {
        foreach (var run in distinctRuns.Where(run => File.Exists(PathOf(run))))
        {
            if (RunOutcome.Read(File.ReadAllBytes(PathOf(run))) is { Failure: null } kept)
                outcomes[keys[run]] = kept;
        }
    }

    private void Keep(Run run, RunOutcome outcome)
    {
        if (outcome.Failure is null)
            OutputFile.Write(PathOf(run), stream => stream.Write(outcome.Write()));
        outcomes[keys[run]] = outcome;
    }

    private string PathOf(Run run) => Path.Combine(folder, $"{keys[run]}.json");
}
