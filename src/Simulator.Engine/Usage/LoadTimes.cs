namespace Simulator.Engine;

/// <summary>For how long each load above zero has held.</summary>
internal sealed class LoadTimes
{
    /// <summary>The 95th percentile may be exceeded for one part in this many.</summary>
    private const int PartsOfP95 = 20;

    private const int Decimals = 6;

    private readonly Dictionary<int, TimeSpan> times = [];

    public void Add(int load, TimeSpan time) => times[load] = times.GetValueOrDefault(load) + time;

    /// <param name="whole">For the rest of it, nothing was lit.</param>
    public UsageFigures Over(TimeSpan whole)
    {
        var lightpathHours = times.Sum(each => each.Key * each.Value.TotalHours);
        return new UsageFigures(
            Peak: times.Keys.DefaultIfEmpty().Max(),
            Mean: Math.Round(lightpathHours / whole.TotalHours, Decimals),
            P95: ExceededForAtMost(whole.Ticks / PartsOfP95),
            LightpathHours: Math.Round(lightpathHours, Decimals),
            Hours: Math.Round(whole.TotalHours, Decimals));
    }

    private int ExceededForAtMost(long ticks)
    {
        var atOrAbove = 0L;
        foreach (var (load, time) in times.OrderByDescending(each => each.Key))
        {
            atOrAbove += time.Ticks;
            if (atOrAbove > ticks)
                return load;
        }

        return 0;
    }
}
