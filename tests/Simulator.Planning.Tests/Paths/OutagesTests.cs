using Simulator.Planning.Paths;

namespace Simulator.Planning.Tests;

public class OutagesTests
{
    [Fact]
    public void Outages_agree_with_a_plain_list_as_they_come_and_go()
    {
        var random = new Random(1);
        var plain = new List<(int Span, Window Window)>();
        var outages = Outages.None;
        for (var step = 0; step < 1000; step++)
        {
            if (plain.Count > 0 && random.Next(5) < 2)
            {
                var gone = plain[random.Next(plain.Count)];
                plain.Remove(gone);
                outages = outages.Without([gone.Span], gone.Window);
            }
            else
            {
                plain.Add((random.Next(3), AnyWindow()));
                outages = outages.With([plain[^1].Span], plain[^1].Window);
            }

            var asked = AnyWindow();
            var expected = plain
                .Where(outage => outage.Window.Overlaps(asked))
                .Distinct()
                .OrderBy(outage => (outage.Window.Start, outage.Window.End, outage.Span));
            Assert.Equal(expected, outages.Overlapping(asked));
        }

        Window AnyWindow()
        {
            var start = random.Next(40);
            return new Window(new Instant(start), new Instant(start + random.Next(1, 6)));
        }
    }
}
