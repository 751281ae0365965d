using Simulator.Planning.Literature;
using Simulator.Planning.Oracles;

namespace Simulator.Planning.Tests;

public class MatchingTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(1_000_000)]
    public void A_heaviest_matching_weighs_what_the_library_s_does(int mostWeight)
    {
        var random = new Random(1);
        for (var size = 1; size <= 8; size++)
        {
            var matching = new Matching(size);
            for (var table = 0; table < 30; table++)
            {
                var weights = new long[size, size];
                for (var cell = 0; cell < weights.Length; cell++)
                    weights[cell / size, cell % size] = random.Next(mostWeight + 1);

                var rowOf = matching.Heaviest(weights).ToArray();

                Assert.Equal(Enumerable.Range(0, size), rowOf.Order());
                var weight = rowOf.Select((row, column) => weights[row, column]).Sum();
                Assert.Equal(LibraryTurns.HeaviestMatching(weights), weight);
            }
        }
    }

    [Fact]
    public void A_matching_tells_apart_weights_that_are_too_large_for_32_bits()
    {
        const long Large = 1L << 50;
        long[,] weights = { { Large, Large + 1, 0 }, { Large + 1, Large, 0 }, { 0, 0, 1 } };

        Assert.Equal([1, 0, 2], new Matching(3).Heaviest(weights).ToArray());
    }
}
