using Simulator.Planning.Core;
using Simulator.Planning.Costs;
using Simulator.Planning.Paths;

namespace Simulator.Planning.Tests;

public class CrestTests
{
    private const int Links = 3;

    [Fact]
    public void A_crest_is_a_start_that_an_end_follows_and_windows_that_touch_do_not_meet()
    {
        var crests = new Crests([(Minutes(0, 20), 1), (Minutes(10, 30), 2), (Minutes(30, 40), 4)]);

        Assert.Equal([new Crest(Minute(10), Load: 3), new Crest(Minute(30), Load: 4)], crests.All);
        Assert.Equal(4, crests.HighestLoad);
        Assert.Equal(new Run(First: 0, Length: 1), crests.In(Minutes(10, 30)));
    }

    [Fact]
    public void The_crests_of_all_links_at_once_are_those_of_each_link_alone()
    {
        for (var seed = 0; seed < 50; seed++)
        {
            var random = new Random(seed);
            PossibleLoad[] loads = [.. Enumerable.Range(0, seed).Select(_ => RandomLoad(random))];

            var together = new LinkCrests(Links, loads);

            Crests[] alone = [.. Enumerable.Range(0, Links).Select(link => CrestsOn(new Link(link), loads))];
            Assert.Equal(alone.Select(crests => crests.All.Count), together.Counts);
            Assert.Equal(alone.Select(crests => (long)crests.HighestLoad), together.MostLoad);
            Assert.Equal(loads.SelectMany(load => load.Links, (load, link) => alone[link.Index].In(load.Window)), together.Runs);
        }
    }

    private static Crests CrestsOn(Link link, PossibleLoad[] loads) =>
        new([.. loads.Where(load => load.Links.Contains(link)).Select(load => (load.Window, load.Size))]);

    private static PossibleLoad RandomLoad(Random random)
    {
        var start = random.Next(20);
        Link[] links = [.. Enumerable.Range(random.Next(Links - 1), random.Next(1, Links)).Select(index => new Link(index))];
        return new PossibleLoad(Minutes(start, start + random.Next(1, 8)), random.Next(1, 5), links);
    }

    private static Window Minutes(int start, int end) => new(Minute(start), Minute(end));

    private static Instant Minute(int minute) => new(60_000L * minute);
}
