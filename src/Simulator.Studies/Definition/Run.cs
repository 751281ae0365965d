namespace Simulator.Studies;

/// <summary>A level of each of an experiment's factors, and a seed.</summary>
internal sealed class Run(string experiment, IReadOnlyList<Level> levels, long seed, RunSpec spec)
{
    public IReadOnlyList<Level> Levels => levels;

    public long Seed => seed;

    public RunSpec Spec { get; } = spec.Seeded(seed);

    public override string ToString() =>
        string.Join(", ", [experiment, .. levels.Select(level => level.Caption), Invariant($"seed {seed}")]);
}
