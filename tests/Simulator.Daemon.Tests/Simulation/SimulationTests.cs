namespace Simulator.Daemon.Tests;

/// <summary>SLDSIM_SEEDS=1-10000 runs more seeds, and SLDSIM_SEEDS=17 runs one again.</summary>
public sealed class SimulationTests
{
    /// <summary>
    /// Keeps each case short. After a long silence, xunit's runner does not wait for the last messages of a process
    /// that has ended, and on a busy machine it then reports a crash.
    /// </summary>
    private const int SeedsInCase = 25;

    public static TheoryData<int, int> SeedRanges =>
        [.. Seeds.Chosen(usualCount: 200).Chunk(SeedsInCase).Select(seeds => (seeds[0], seeds.Length))];

    [Theory]
    [MemberData(nameof(SeedRanges))]
    public async Task No_acknowledged_command_is_lost_or_applied_twice_and_no_event_goes_missing_or_changes(
        int firstSeed, int count)
    {
        var faults = new Dictionary<Fault, int>();
        foreach (var seed in Enumerable.Range(firstSeed, count))
        {
            try
            {
                using var world = new World(seed, faults);
                await world.Run();
            }
            catch (Exception failure)
            {
                throw new InvalidOperationException($"The simulation failed with SLDSIM_SEEDS={seed}.", failure);
            }
        }

        TestContext.Current.TestOutputHelper!.WriteLine(string.Join(", ", faults));
        if (count == SeedsInCase)
            Assert.Equal(Enum.GetValues<Fault>(), faults.Keys.Order());
    }
}
