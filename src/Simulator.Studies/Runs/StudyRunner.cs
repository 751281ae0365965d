using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;

namespace Simulator.Studies;

/// <summary>
/// The runs of a study, and their outcomes so far. Each that succeeds is kept in a file named from the job's content, so a study goes on
/// where it stopped, a changed study repeats only what changed, and a run that two experiments need is done once.
/// </summary>
internal sealed class StudyRunner
{
    private static readonly byte[] Release = Encoding.UTF8.GetBytes($"{typeof(StudyRunner).Assembly.GetName().Version}");

    private readonly string folder;
    private readonly Dictionary<Run, string> keys;
    private readonly ConcurrentDictionary<string, RunOutcome> outcomes = [];
    private readonly Run[] distinct;

    /// <param name="fresh">Whether to pass over what earlier calls have kept.</param>
    public StudyRunner(Study study, string folder, bool fresh)
    {
        this.folder = Path.Combine(folder, "runs");
        Run[] runs = [.. study.Experiments.SelectMany(experiment => experiment.Runs)];
        keys = runs.ToDictionary(run => run, run => Convert.ToHexStringLower(SHA256.HashData([.. Release, .. run.Spec.Write()]), 0, 16));
        distinct = [.. runs.DistinctBy(run => keys[run])];
        foreach (var run in distinct.Where(run => !fresh && File.Exists(PathOf(run))))
        {
            if (RunOutcome.Read(File.ReadAllBytes(PathOf(run))) is { Failure: null } kept)
                outcomes[keys[run]] = kept;
        }
        Resumed = outcomes.Count;
    }

    public int Count => distinct.Length;

    public int Done => outcomes.Count;

    /// <summary>The runs whose outcomes were there at the start.</summary>
    public int Resumed { get; }

    public IEnumerable<(Run Run, string Cause)> Failures =>
        from run in distinct let cause = this[run].Failure where cause is not null select (run, cause);

    /// <summary>The processor time of all the runs, whenever and wherever they were done.</summary>
    public double Seconds => outcomes.Values.Sum(outcome => outcome.Find(Measures.Seconds) ?? 0);

    public RunOutcome this[Run run] => outcomes[keys[run]];

    public static Task<byte[]> RunLocally(byte[] job, CancellationToken stop) =>
        Task.Factory.StartNew(() => RunExecutor.Execute(job, stop), stop, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    /// <summary>Does the runs that have no outcome yet.</summary>
    /// <param name="perform">Has <see cref="RunExecutor.Execute"/> called somewhere.</param>
    public Task Complete(Func<byte[], CancellationToken, Task<byte[]>> perform, int atOnce, CancellationToken stop)
    {
        Directory.CreateDirectory(folder);
        var limits = new ParallelOptions { MaxDegreeOfParallelism = atOnce, CancellationToken = stop };
        return Parallel.ForEachAsync(distinct.Where(run => !outcomes.ContainsKey(keys[run])), limits, async (run, token) =>
        {
            var outcome = RunOutcome.Read(await perform(run.Spec.Write(), token)) ?? RunOutcome.Failed("The worker's answer is no outcome.");
            if (outcome.Failure is null)
                OutputFile.Write(PathOf(run), stream => stream.Write(outcome.Write()));
            outcomes[keys[run]] = outcome;
        });
    }

    private string PathOf(Run run) => Path.Combine(folder, $"{keys[run]}.json");
}
