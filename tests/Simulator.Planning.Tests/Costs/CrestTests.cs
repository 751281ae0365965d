using Simulator.Planning.Core;
using Simulator.Planning.Costs;

namespace Simulator.Planning.Tests;

public class CrestTests
{
    public static TheoryData<int> AllSeeds => [.. Seeds.Chosen(5)];

    [Fact]
    public void A_crest_is_the_last_start_before_an_end_and_windows_that_meet_make_two()
    {
        var crests = new Crests(
            [(Given.Window("08:00 10:00"), 2), (Given.Window("09:00 12:00"), 3), (Given.Window("10:00 11:00"), 1)]);

        Assert.Equal([new Crest(Given.Time("09:00"), Load: 5), new Crest(Given.Time("10:00"), Load: 4)], crests.All);
        Assert.Equal(new IndexRange(First: 0, Length: 1), crests.In(Given.Window("08:00 10:00")));
    }

    [Theory]
    [MemberData(nameof(AllSeeds))]
    public void Each_link_has_the_crests_that_its_own_loads_have_alone(int seed)
    {
        var random = new Random(seed);
        var network = Given.RandomNetwork(random, nodes: 4, chords: 0);
        var loads = Array.ConvertAll(Given.RandomDemands(random, network, 40), demand =>
            new PossibleLoad(demand.Window, demand.Lightpaths, [.. network.Links.Where(_ => random.Next(3) == 0)]));

        var together = new LinkCrests(network.LinkCount, loads);

        foreach (var link in network.Links)
        {
            var own = loads.Index().Where(load => load.Item.Links.Contains(link)).ToList();
            var sizes = own.ConvertAll(load => (load.Item.Window, load.Item.Size));
            var alone = new Crests(sizes);
            Assert.Equal(Peak.Of(sizes), together.MostLoad[link.Index]);
            Assert.Equal(alone.All.Count, together.Counts[link.Index]);
            foreach (var (index, load) in own)
            {
                var run = together.Runs[together.FirstRuns[index] + load.Links.IndexOf(link)];
                Assert.Equal(alone.In(load.Window), run);
            }
        }
    }

    [Theory]
    [MemberData(nameof(AllSeeds))]
    public void Two_windows_stand_in_one_clique_just_when_they_overlap(int seed)
    {
        var random = new Random(seed);
        var demands = Given.RandomDemands(random, Given.Network("A-B"), 30);

        var cliques = Cliques.InTime(demands, demand => demand.Window).ToList();

        foreach (var one in demands)
        {
            var together = cliques.Where(clique => clique.Contains(one)).SelectMany(clique => clique);
            Assert.Equal(demands.Where(other => other.Window.Overlaps(one.Window)).ToHashSet(), [.. together]);
        }
    }
}
