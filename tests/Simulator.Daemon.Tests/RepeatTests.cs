using System.Text;

namespace Simulator.Daemon.Tests;

public sealed class RepeatTests
{
    [Theory]
    [InlineData("/commands")]
    [InlineData("/what-if")]
    public async Task A_header_counts_the_commands_that_were_seen_before(string route)
    {
        await using var daemon = await Served.Start();
        await daemon.Send(Served.Book("old"));

        Assert.Equal("2", await Repeated("old", "new", "new"));
        Assert.Equal("0", await Repeated("newer"));

        async Task<string> Repeated(params string[] ids)
        {
            var lines = ids.Select(id => Encoding.UTF8.GetString(CommandJson.Write(Served.Book(id))));
            using var answer = await daemon.Http.PostAsync(route, new StringContent(string.Join('\n', lines)));
            return Assert.Single(answer.Headers.GetValues("sldsim-repeated"));
        }
    }
}
