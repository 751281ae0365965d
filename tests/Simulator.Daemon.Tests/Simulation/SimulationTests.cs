namespace Simulator.Daemon.Tests;

/// <summary>SLDSIM_SEEDS=1-10000 runs more seeds, and SLDSIM_SEEDS=17 runs one again.</summary>
public sealed class SimulationTests
{
    [Fact]
    public async Task No_acknowledged_command_is_lost_or_applied_twice_and_no_event_goes_missing_or_changes()
    {
        var seeds = Seeds.Chosen(usualCount: 200);
        var faults = new Dictionary<Fault, int>();
        foreach (var seed in seeds)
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
        if (seeds.Length > 100)
            Assert.Equal(Enum.GetValues<Fault>(), faults.Keys.Order());
    }
}
