namespace Simulator.Dashboard;

/// <summary>Channels that lie side by side.</summary>
internal static class Runs
{
    /// <summary>In rising numbers, neighbours are those that exceed their place by the same amount.</summary>
    public static IEnumerable<(int First, int Count)> In(IEnumerable<int> channels) =>
        channels.Order().Index().GroupBy(each => each.Item - each.Index, (_, run) => (run.First().Item, run.Count()));

    /// <summary>"0–3" and "7", for 0, 1, 2, 3 and 7.</summary>
    public static string[] InWords(IEnumerable<int> channels) =>
        [.. In(channels).Select(run => CarrierText.Slots(run.First, run.Count))];
}
