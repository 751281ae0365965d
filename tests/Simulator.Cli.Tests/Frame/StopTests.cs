namespace Simulator.Cli.Tests;

public sealed class StopTests : IDisposable
{
    private static readonly string Network = Path.Combine(Folders.Repository, "config/demo/network.json");

    private readonly ScratchFolder folder = new();

    private string[] Plan =>
        ["plan", Network, folder["demands.csv"], "--protection", "shared", "--out", folder["plan.json"]];

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_large_set_that_is_interrupted_before_it_has_a_plan_writes_nothing()
    {
        await GenerateLargeSet();

        var run = await Sldsim.Run(Plan, onScreen: false, new CancellationToken(canceled: true));

        Assert.Equal(
            (1, "The search was interrupted before it had a plan, and no file was written.\n"),
            (run.Exit, run.Error));
        Assert.False(File.Exists(folder["plan.json"]));
    }

    [Fact]
    public async Task A_large_set_whose_time_went_on_reading_gets_a_valid_plan_and_says_what_it_lacks()
    {
        await GenerateLargeSet();
        using var output = new StringWriter();
        var late = new Terminal(output, TextWriter.Null) { Age = () => TimeSpan.FromMinutes(1) };

        var exit = await Application.Run([.. Plan, "--time-limit", "1"], late, TestContext.Current.CancellationToken);

        Assert.Equal(0, exit);
        Assert.Contains("this is first fit's", output.ToString());
        Assert.Contains("only the first route was listed for 1,000 demands", output.ToString());
        Assert.Contains("the cost on shortest routes and the stretch, for want of time", output.ToString());
        Assert.Equal(0, (await Sldsim.Run("verify", Network, folder["demands.csv"], folder["plan.json"])).Exit);
    }

    [Fact]
    public void Work_that_does_not_heed_a_stop_is_left_behind()
    {
        var stuck = new TaskCompletionSource();
        using var stop = new CancellationTokenSource();
        using var interruption = new Interruption(stop.Token);

        Assert.Throws<OperationCanceledException>(() => interruption.Run(StopAndGoOn, timeLimit: null));

        stuck.SetResult();

        void StopAndGoOn()
        {
            stop.Cancel();
            stuck.Task.Wait(Wait.Patience, CancellationToken.None);
        }
    }

    private Task<Sldsim> GenerateLargeSet() =>
        Sldsim.Run("generate", Network, "--count", "1000", "--out", folder["demands.csv"]);
}
