namespace Simulator.Cli.Tests;

public sealed class UnnamedRowTests : IDisposable
{
    private const string Header = "source,destination,setUp,tearDown\n";
    private const string Times = "2030-01-07T12:00:00Z,2030-01-07T14:00:00Z\n";

    private readonly Square square = new();

    public void Dispose() => square.Dispose();

    [Fact]
    public async Task Tables_with_no_ids_are_replayed_together_and_their_plan_passes_verify()
    {
        var first = square.Folder.Write("first.csv", $"{Header}A,B,{Times}A,B,{Times}");
        var second = square.Folder.Write("second.csv", $"{Header}B,C,{Times}C,D,{Times}A,B,{Times}");

        var run = await Sldsim.Run("replay", square.Network, first, second, "--out", square.Plan, "--json");
        var check = await Sldsim.Run("verify", square.Network, first, square.Plan, "--input", second);

        var ids = Formats.PlanFile.Read(square.Plan).Circuits.Select(circuit => circuit.Demand);
        Assert.Equal(["d1", "d1-2", "d2", "d2-2"], ids.Order(StringComparer.Ordinal));
        Assert.Equal((0, 0), (run.Exit, check.Exit));
    }
}
