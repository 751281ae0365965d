namespace Simulator.EndToEnd.Tests;

public sealed class UsageTests(PrivatePostgres postgres) : ProcessTest
{
    [Fact]
    public async Task A_postgres_store_is_counted_while_its_daemon_goes_on_serving()
    {
        var store = postgres.NewStore();
        var daemon = await Serve(Manual("--store", store));
        await daemon.Post(Submit("x", ""","lightpaths":2,"owner":"=acme" """));
        await daemon.Post("""{"type":"clock.advance","to":"2030-01-07T05:00:00Z"}""");

        var usage = Executable.Run("usage", "--store", store, "--by", "owner", "--out", "-").Succeed();

        Assert.Collection(
            usage.Lines,
            header => Assert.Equal("owner,peak,mean,p95,lightpathHours,hours,release,options", header),
            row => Assert.StartsWith("'=acme,2,2,2,10,5,sldsim ", row));
        Assert.Contains("demand.accepted", (await daemon.Post(Submit("y"))).Body);
    }
}
