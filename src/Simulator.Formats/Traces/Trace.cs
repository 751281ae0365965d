namespace Simulator.Formats;

/// <summary>Gathers samples of traffic, in any order, and cuts them into demands.</summary>
internal sealed class Trace(ReadOptions options, Findings findings)
{
    private readonly Dictionary<(string Source, string Destination), SampleRuns> pairs = [];
    private readonly SampleRuns times = new();

    /// <summary>The step that the trace states, for when its samples are too few to show one.</summary>
    public TimeSpan? StatedStep { get; set; }

    /// <summary>Where a pair's samples go.</summary>
    public SampleRuns Pair(string source, string destination)
    {
        if (!pairs.TryGetValue((source, destination), out var samples))
            pairs[(source, destination)] = samples = new SampleRuns();
        return samples;
    }

    /// <summary>Marks an instant at which the traffic was measured, and returns the time under which its samples count.</summary>
    public long Measured(Instant time)
    {
        times.Add(time.Milliseconds, 0);
        return (options.Step is { } step ? time.Floor(step) : time).Milliseconds;
    }

    /// <summary>Returns what is wrong with the rate, or null.</summary>
    public string? Add(SampleRuns pair, long time, double mbps)
    {
        var need = options.LightpathsFor(mbps);
        if (need > Limits.Wavelengths)
            return $"this needs more than the {Limits.Wavelengths} lightpaths that a demand may have; see --scale and --lightpath-gbps";
        if (need > 0 && !pair.Add(time, (int)need) && options.Step is null)
            findings.Note("some pairs have several samples at one time, of which the highest counts");
        return null;
    }

    public List<DemandRow> Demands()
    {
        findings.Conclude();
        var ends = Ends([.. times.InOrder().Select(sample => sample.Time)]);
        var demands = new List<Demand>();
        foreach (var ((source, destination), samples) in pairs)
        {
            var layers = Layers.Cut(samples.InOrder().Select(sample => (sample.Time, ends(sample.Time), sample.Need)));
            if (source != destination)
                demands.AddRange(layers.Select(layer => Named(source, destination, layer.Lightpaths, layer.Window)));
            else if (layers.Count > 0)
                findings.Tally("dropped the traffic from a node to itself", $"'{source}'");
        }
        findings.Conclude();
        return
        [
            .. demands.OrderBy(demand => (demand.Window.Start, demand.Window.End))
                .ThenBy(demand => demand.Source, StringComparer.Ordinal).ThenBy(demand => demand.Destination, StringComparer.Ordinal)
                .Select(demand => new DemandRow(demand) { IsNamedByWindow = true }),
        ];
    }

    private static Demand Named(string source, string destination, int lightpaths, Window window) =>
        new(TraceIds.Of(source, destination, window), source, destination, lightpaths, window);

    /// <summary>When the sample at each time stops holding. It holds until the next, unless that comes half a step late or more.</summary>
    private Func<long, long> Ends(long[] measured)
    {
        if (measured.Length == 0)
            return time => time;
        long[] gaps = [.. measured.Zip(measured.Skip(1), (time, next) => next - time).Order()];
        var own = gaps.Length > 0 ? gaps[(gaps.Length - 1) / 2] : (long?)(options.Step ?? StatedStep)?.TotalMilliseconds
            ?? throw findings.Fatal(null, "the trace has just one time, and so no step; say how long it holds with --step");
        if (options.Step?.TotalMilliseconds < 0.9 * own && gaps[0] > options.Step?.TotalMilliseconds)
            throw findings.Fatal(null, $"--step is shorter than the trace's own, {Durations.Spell(TimeSpan.FromMilliseconds(own))}");

        var ends = new Dictionary<long, long> { [measured[^1]] = measured[^1] + own };
        foreach (var (time, next) in measured.Zip(measured.Skip(1)))
        {
            ends[time] = 2 * (next - time) < 3 * own ? next : time + own;
            if (ends[time] < next && !(next - time <= options.Step?.TotalMilliseconds))
                findings.Tally("the trace has gaps, which count as no traffic", $"from {new Instant(ends[time])}");
        }
        return options.Step is { } step ? time => time + (long)step.TotalMilliseconds : time => ends[time];
    }
}
