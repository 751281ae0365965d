using Simulator.Contracts;
using Simulator.Storage;

namespace Simulator.Dashboard.Tests;

public class BusyDaemonTests
{
    [Fact]
    public void A_daemon_is_busy_while_events_flood_in_whatever_one_quick_commit_or_pause_suggests()
    {
        var detector = new BusyDetector();
        (long Seq, double Seconds)[] looks =
            [(90_000, 10), (90_200, 10.01), (90_300, 10.4), (99_000, 10.8), (99_000, 11.6), (99_100, 12.8)];

        var verdicts = new List<bool>();
        foreach (var (seq, seconds) in looks)
        {
            detector.Note(seq, TimeSpan.FromSeconds(seconds));
            verdicts.Add(detector.IsBusy);
        }

        Assert.Equal([false, false, false, true, true, false], verdicts);
    }

    [Fact]
    public void A_page_reads_little_of_a_busy_daemons_journal_and_the_rest_later()
    {
        const int Events = 20_000;
        var follower = new JournalFollower();
        var read = 0;

        follower.CatchUp(After, Events, mustGiveWay: () => true);

        Assert.InRange(read, 1, Events / 3);
        Assert.True(follower.Journal.IsBehind);
        Assert.Equal(Events, follower.Journal.Recent[0].Seq);

        follower.CatchUp(After, Events, mustGiveWay: () => false);

        Assert.False(follower.Journal.IsBehind);
        Assert.Equal(Events, follower.Journal.Answers.Count);

        IEnumerable<StoredEvent> After(long after)
        {
            for (var seq = after + 1; seq <= Events; seq++)
            {
                read++;
                var rejection = new DemandRejected($"d{seq}", Reason.NoRoute, "No route.") { Seq = seq };
                yield return new StoredEvent(seq, rejection.Type, EventJson.Write(rejection));
            }
        }
    }
}
