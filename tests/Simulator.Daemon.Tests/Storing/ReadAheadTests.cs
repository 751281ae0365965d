namespace Simulator.Daemon.Tests;

public sealed class ReadAheadTests
{
    [Fact]
    public void Reading_ahead_keeps_the_order_of_events_and_passes_on_a_failure()
    {
        var taken = new List<long>();
        var seqs = ReadAhead.Of(Failing()).Select(each => each.Seq);

        Assert.Throws<StoreUnavailableException>(() => taken.AddRange(seqs));

        Assert.Equal([1, 2, 3], taken);

        static IEnumerable<StoredEvent> Failing()
        {
            for (var seq = 1; seq <= 3; seq++)
                yield return new StoredEvent(seq, "large", new byte[1 << 20]);
            throw new StoreUnavailableException("The database is away.");
        }
    }
}
