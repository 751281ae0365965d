using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Tests;

public class LoadProfileTests
{
    [Fact]
    public void A_profile_knows_the_peak_in_any_window()
    {
        var random = new Random(1);
        var profile = default(LoadProfile);
        var loads = new List<(Window Window, int Size)>();
        for (var step = 0; step < 3000; step++)
        {
            var adds = loads.Count < 5 || random.Next(100) < 52;
            var load = adds ? (Window: RandomWindow(), Size: random.Next(1, 5)) : loads[random.Next(loads.Count)];
            profile = profile.Add(load.Window, adds ? load.Size : -load.Size);
            if (adds)
                loads.Add(load);
            else
                loads.Remove(load);

            var asked = RandomWindow();
            var within = loads
                .Where(each => each.Window.Overlaps(asked))
                .Select(each => (each.Window.From(asked.Start), each.Size));
            Assert.Equal(Peak.Of(loads), profile.Peak);
            Assert.Equal(Peak.Of(within), profile.PeakIn(asked));
        }

        Window RandomWindow()
        {
            var start = random.Next(200);
            return new Window(new Instant(start), new Instant(start + random.Next(1, 40)));
        }
    }
}
