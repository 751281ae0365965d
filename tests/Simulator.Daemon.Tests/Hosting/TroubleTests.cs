using static Simulator.Daemon.Tests.Served;

namespace Simulator.Daemon.Tests;

public sealed class TroubleTests
{
    [Fact]
    public async Task A_trouble_is_logged_once_and_stands_in_the_probe_and_the_metrics_until_it_is_over()
    {
        await using var daemon = await Start();

        daemon.Troubles.Raise("flood", "The cellar is wet.");
        daemon.Troubles.Raise("flood", "The cellar is wet.");

        Assert.Equal(
            """{"role":"serving","troubles":[{"name":"flood","message":"The cellar is wet."}]}""",
            await daemon.Text("/health/ready"));
        Assert.Contains("""sldsim_trouble{name="flood"} 1""", await daemon.Text("/metrics"));
        Assert.Single(daemon.Log.Split('\n'), line => line.Contains("WRN The cellar is wet. [flood]"));

        daemon.Troubles.Clear("flood");
        daemon.Troubles.Clear("flood");

        Assert.Equal("""{"role":"serving"}""", await daemon.Text("/health/ready"));
        Assert.Contains("""sldsim_trouble{name="flood"} 0""", await daemon.Text("/metrics"));
        Assert.Single(daemon.Log.Split('\n'), line => line.Contains("The trouble flood is over"));
    }

    [Fact]
    public async Task Only_a_caller_with_the_token_gets_more_than_the_name_of_a_trouble()
    {
        await using var daemon = await Start(token: "secret");
        daemon.Troubles.Raise("flood", "The cellar is wet.");

        Assert.Equal("""{"role":"serving","troubles":[{"name":"flood"}]}""", await daemon.Text("/health/ready"));
        daemon.Http.DefaultRequestHeaders.Authorization = new("Bearer", "secret");
        Assert.Contains("The cellar is wet.", await daemon.Text("/health/ready"));
    }

    [Fact]
    public async Task A_commit_that_hangs_and_the_commands_that_wait_behind_it_are_troubles_until_it_ends()
    {
        using var folder = new ScratchFolder();
        await using var daemon = await Start(folder["store.db"], longestQuietWait: TimeSpan.FromMilliseconds(100));
        using var store = Store.At(folder["store.db"]);
        using var rival = store.OpenForWriting();
        rival.Run("BEGIN IMMEDIATE");

        var booking = daemon.Send(Book("x"));
        await Wait.Until(async () => await daemon.Trouble("store-slow") is not null);
        var queued = Enumerable.Range(0, Inbox.Capacity).Select(_ => daemon.Api.Submit([Book("x")])).ToList();
        await Wait.Until(() => daemon.Troubles.Current.Count == 3);
        Assert.Equal(["queue-full", "store-slow", "writer-behind"], daemon.Troubles.Current.Select(each => each.Name));

        rival.Run("ROLLBACK");
        await Task.WhenAll([booking, .. queued]);
        await Wait.Until(() => daemon.Troubles.Current.Count == 0);
    }

    [Theory]
    [InlineData("HEAD /health/live")]
    [InlineData("HEAD /health/ready")]
    public async Task The_probes_answer_head_without_the_token(string request)
    {
        await using var daemon = await Start(token: "secret");
        Assert.Equal(HttpStatusCode.OK, await daemon.StatusOf(request));
    }
}
