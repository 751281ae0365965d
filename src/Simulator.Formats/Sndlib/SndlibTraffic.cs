using System.Text.RegularExpressions;

namespace Simulator.Formats;

/// <summary>
/// The demands of an SNDlib file: a static set or, where the file names its time, one step of a trace.
/// </summary>
internal sealed partial class SndlibTraffic(Element root, Source source)
{
    private readonly Findings findings = source.Findings;

    public bool IsTimed => Meta("time") is not null;

    public static SndlibTraffic Open(Source source)
    {
        var root = source.Syntax == Syntax.Xml ? XmlTree.Read(source) : SndlibNative.Read(source);
        return root["demands"] is null
            ? throw source.Findings.Fatal(root.Line, "this XML has no <demands>, as SNDlib's has")
            : new SndlibTraffic(root, source);
    }

    /// <summary>A trace with a matrix in each file. One is open at a time.</summary>
    public static List<DemandRow> ReadFolder(string folder, ReadOptions options)
    {
        var findings = new Findings(folder, options.Note);
        var trace = new Trace(options, findings);
        options.Met?.Invoke(Content.Traffic);
        var times = new TimeReader(options, findings);
        var matrices = 0;
        var paths = Directory.EnumerateFiles(folder, "*", new EnumerationOptions { RecurseSubdirectories = true });
        foreach (var path in paths.Order(StringComparer.Ordinal))
        {
            // Each file would make the same notes, so the folder makes them once.
            var fileOptions = options with { Note = note => findings.Note(Findings.WithoutFile(note, path)) };
            using var source = Source.Open(path, fileOptions);
            if (source.Syntax == Syntax.Xml || SndlibNative.Starts(source.Head))
            {
                Open(source).AddTo(trace, times);
                matrices++;
            }
            else
            {
                findings.Tally("skipped files that are no SNDlib matrix", $"'{Path.GetFileName(path)}'");
            }
        }
        return matrices > 0 ? trace.Demands() : throw findings.Fatal(null, "this folder holds no SNDlib matrix");
    }

    public List<DemandRow> Read()
    {
        if (!IsTimed)
            return StaticSet();
        var trace = new Trace(source.Options, findings);
        AddTo(trace, new TimeReader(source.Options, findings));
        return trace.Demands();
    }

    private List<DemandRow> StaticSet()
    {
        var rows = new List<DemandRow>();
        var ids = new HashSet<string>();
        foreach (var (demand, from, to, mbps) in Rates())
        {
            var id = demand["id"]?.Value ?? $"{from}_{to}";
            var lightpaths = source.Options.LightpathsFor(mbps);
            if (Limits.FaultOfId(id) is { } fault)
                findings.Fault(demand.Line, "demand", id, fault);
            else if (!ids.Add(id))
                findings.Fault(demand.Line, "demand", id, "another demand has this id");
            else if (lightpaths > Limits.Wavelengths)
                findings.Fault(demand.Line, "demand", id, ReadOptions.TooManyLightpaths);
            else if (lightpaths == 0 || from == to)
                findings.Tally("skipped demands with no traffic between two nodes", $"'{id}'");
            else
                rows.Add(new(new Demand(id, from, to, (int)lightpaths, Window.Always)) { Line = demand.Line });
        }
        findings.Conclude();
        return rows;
    }

    private void AddTo(Trace trace, TimeReader times)
    {
        var time = trace.AddTime(ReadTime(times));
        if (Durations.Parse(Meta("granularity")?.Value ?? "") is { Ticks: > 0 } step)
            trace.StatedStep = step;
        foreach (var (demand, from, to, mbps) in Rates())
        {
            if (trace.AddSample(trace.SamplesOf(from, to), time, mbps) is { } fault)
                findings.Fault(demand.Line, "demandValue", demand["demandValue"]?.Value, fault);
        }
        findings.Conclude();
    }

    private Instant ReadTime(TimeReader times)
    {
        var stamp = Meta("time")?.Value ?? Stamp().Match(Path.GetFileName(source.Name)).Value;
        if (stamp.Length == 0)
            throw findings.Fatal(null, "neither the matrix nor the name of its file gives its time");
        var (instant, fault) = times.Read(stamp);
        return fault is null ? instant : throw findings.Fatal(Meta("time")?.Line, $"time '{stamp}': {fault}");
    }

    private Element? Meta(string name) => root["meta"]?[name] is { Value.Length: > 0 } field ? field : null;

    private IEnumerable<Rate> Rates()
    {
        var factor = Meta("unit") is { } unit ? Units.Mbps.Factor(unit.Value!) : null;
        if (factor is null)
        {
            findings.Note(
                "the demands name no unit that is known, and were read as Mbit/s; --scale is a factor on them");
        }
        foreach (var demand in root["demands"]!.All("demand"))
        {
            var value = demand.Required("demandValue");
            var mbps = (value?.AsNumber() ?? 0) * (demand["routingUnit"]?.AsNumber() ?? 1) * (factor ?? 1);
            if (mbps < 0)
                value!.Fault("this must not be negative");
            if (demand["maxPathLength"]?.TryNumber() is not null)
                findings.Note("the demands' limits on hops were dropped");
            yield return new Rate(demand, demand.Text("source"), demand.Text("target"), mbps);
        }
    }

    [GeneratedRegex("[0-9]{8}(-[0-9]{4})?")]
    private static partial Regex Stamp();

    private readonly record struct Rate(Element Demand, string From, string To, double Mbps);
}
