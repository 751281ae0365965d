namespace Simulator.Formats;

/// <summary>Gathers samples of traffic, in any order, and cuts them into demands.</summary>
internal sealed class Trace(ReadOptions options, Findings findings)
{
    /// <summary>Samples come a little late or early, so a step may be this share of the trace's own.</summary>
    private const double ShortestStepShare = 0.9;

    private readonly Dictionary<(string Source, string Destination), SampleRuns> pairs = [];
    private readonly SampleRuns times = new();

    /// <summary>The step that the trace states, for when its samples are too few to show one.</summary>
    public TimeSpan? StatedStep { get; set; }

    /// <summary>Where a pair's samples go.</summary>
    public SampleRuns SamplesOf(string source, string destination)
    {
        if (!pairs.TryGetValue((source, destination), out var samples))
        {
            samples = new SampleRuns();
            pairs.Add((source, destination), samples);
        }
        return samples;
    }

    /// <summary>
    /// Marks an instant at which the traffic was measured, and returns the time under which its samples count.
    /// </summary>
    public long AddTime(Instant time)
    {
        times.Add(time.Milliseconds, 0);
        return (options.Step is { } step ? time.Floor(step) : time).Milliseconds;
    }

    /// <summary>Returns what is wrong with the rate, or null.</summary>
    public string? AddSample(SampleRuns pair, long time, double mbps)
    {
        var need = options.LightpathsFor(mbps);
        if (need > Limits.Wavelengths)
            return $"{ReadOptions.TooManyLightpaths}; see --scale and --lightpath-gbps";
        var isRepeated = need > 0 && !pair.Add(time, (int)need);
        if (isRepeated && options.Step is null)
            findings.Note("some pairs have several samples at one time, of which the highest counts");
        return null;
    }

    public List<DemandRow> Demands()
    {
        findings.Conclude();
        var endOf = SampleEnds([.. times.InOrder().Select(sample => sample.Time)]);
        var demands = new List<Demand>();
        foreach (var ((source, destination), samples) in pairs)
        {
            var layers = TraceLayers.Cut(samples.InOrder(), endOf);
            if (source != destination)
                demands.AddRange(layers.Select(layer => ToDemand(source, destination, layer)));
            else if (layers.Count > 0)
                findings.Tally("dropped the traffic from a node to itself", $"'{source}'");
        }
        findings.Conclude();

        var ordered = demands.OrderBy(demand => (demand.Window.Start, demand.Window.End))
            .ThenBy(demand => demand.Source, StringComparer.Ordinal)
            .ThenBy(demand => demand.Destination, StringComparer.Ordinal);
        return [.. ordered.Select(demand => new DemandRow(demand) { IsNamedByWindow = true })];
    }

    private static Demand ToDemand(string source, string destination, TraceLayer layer) =>
        new(TraceIds.Of(source, destination, layer.Window), source, destination, layer.Lightpaths, layer.Window);

    /// <summary>
    /// When the sample at each time stops holding. It holds until the next, unless that comes half a step late or more.
    /// </summary>
    private Func<long, long> SampleEnds(long[] measured)
    {
        if (measured.Length == 0)
            return time => time;

        var step = OwnStep(measured);
        var ends = new Dictionary<long, long> { [measured[^1]] = measured[^1] + step };
        foreach (var (time, next) in measured.Zip(measured.Skip(1)))
        {
            var gap = next - time;
            var isLate = 2 * gap >= 3 * step;
            ends[time] = isLate ? time + step : next;

            var isBridged = gap <= options.Step?.TotalMilliseconds;
            if (isLate && !isBridged)
                findings.Tally("the trace has gaps, which count as no traffic", $"from {new Instant(ends[time])}");
        }

        if (options.Step is { } asked)
            return time => time + (long)asked.TotalMilliseconds;
        return time => ends[time];
    }

    /// <summary>The median gap between the times, in milliseconds. The user's step must not be shorter.</summary>
    private long OwnStep(long[] measured)
    {
        if (measured.Length == 1)
        {
            const string NoStep = "the trace has just one time, and so no step; say how long it holds with --step";
            var stated = options.Step ?? StatedStep ?? throw findings.Fatal(null, NoStep);
            return (long)stated.TotalMilliseconds;
        }

        long[] gaps = [.. measured.Zip(measured.Skip(1), (time, next) => next - time).Order()];
        var median = gaps[(gaps.Length - 1) / 2];
        var asked = options.Step?.TotalMilliseconds;
        if (asked < ShortestStepShare * median && asked < gaps[0])
        {
            var own = Durations.Spell(TimeSpan.FromMilliseconds(median));
            throw findings.Fatal(null, $"--step is shorter than the trace's own, {own}");
        }
        return median;
    }
}
