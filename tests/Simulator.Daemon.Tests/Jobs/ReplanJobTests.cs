using System.Text;

namespace Simulator.Daemon.Tests;

public sealed class ReplanJobTests
{
    [Theory]
    [InlineData("nonsense")]
    [InlineData("null")]
    [InlineData("""{"changes":0}""")]
    [InlineData("""{"changes":9,"moves":[]}""")]
    [InlineData("""{"changes":0,"moves":[{"demand":"x"}]}""")]
    public void A_workers_answer_that_is_no_proposal_never_reaches_the_writer(string answer)
    {
        var state = new BookingEngine(Served.Triangle, new(), new()).Start(default);
        Assert.Throws<JobException>(() => ReplanJob.ReadResult(Encoding.UTF8.GetBytes(answer), state));
    }
}
