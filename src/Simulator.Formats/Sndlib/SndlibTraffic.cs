using System.Text.RegularExpressions;

namespace Simulator.Formats;

/// <summary>The demands of an SNDlib file: a static set or, where the file names its time, one step of a trace.</summary>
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
        var (trace, times, matrices) = (new Trace(options, findings), new TimeReader(options, findings), 0);
        var paths = Directory.EnumerateFiles(folder, "*", new EnumerationOptions { RecurseSubdirectories = true });
        foreach (var path in paths.Order(StringComparer.Ordinal))
        {
            // Each file would make the same notes, so the folder makes them once.
            using var source = Source.Open(path, options with { Note = note => findings.Note(note[(path.Length + 2)..^1]) });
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
        var (rows, ids) = (new List<DemandRow>(), new HashSet<string>());
        foreach (var (demand, from, to, mbps) in Rates())
        {
            var (id, lightpaths) = (demand["id"]?.Value ?? $"{from}_{to}", source.Options.LightpathsFor(mbps));
            if ((Limits.FaultOfId(id) ?? (ids.Add(id) ? null : "another demand has this id")) is { } fault)
            {
                findings.Fault(demand.Line, "demand", id, fault);
            }
            else if (lightpaths > Limits.Wavelengths)
            {
                findings.Fault(
                    demand.Line, "demand", id, $"this needs more than the {Limits.Wavelengths} lightpaths that a demand may have");
            }
            else if (lightpaths == 0 || from == to)
            {
                findings.Tally("skipped demands with no traffic between two nodes", $"'{id}'");
            }
            else
            {
                rows.Add(new DemandRow(new Demand(id, from, to, (int)lightpaths, Window.Always)) { Line = demand.Line });
            }
        }
        findings.Conclude();
        return rows;
    }

    private void AddTo(Trace trace, TimeReader times)
    {
        var stamp = Meta("time")?.Value ?? Stamp().Match(Path.GetFileName(source.Name)).Value;
        var (instant, fault) = times.Read(stamp);
        if (fault is not null)
        {
            throw findings.Fatal(Meta("time")?.Line,
                stamp.Length == 0 ? "neither the matrix nor the name of its file gives its time" : $"time '{stamp}': {fault}");
        }

        trace.StatedStep = Durations.Parse(Meta("granularity")?.Value ?? "") is { Ticks: > 0 } step ? step : trace.StatedStep;

        var time = trace.Measured(instant);
        foreach (var (demand, from, to, mbps) in Rates())
        {
            if (trace.Add(trace.Pair(from, to), time, mbps) is { } tooMuch)
                findings.Fault(demand.Line, "demandValue", demand["demandValue"]?.Value, tooMuch);
        }
        findings.Conclude();
    }

    private Element? Meta(string name) => root["meta"]?[name] is { Value.Length: > 0 } field ? field : null;

    private IEnumerable<(Element Demand, string From, string To, double Mbps)> Rates()
    {
        var factor = Meta("unit") is { } unit ? Units.Mbps.Factor(unit.Value!) : null;
        if (factor is null)
            findings.Note("the demands name no unit that is known, and were read as Mbit/s; --scale is a factor on them");
        foreach (var demand in root["demands"]!.All("demand"))
        {
            var value = demand.Required("demandValue");
            var mbps = (value?.AsNumber() ?? 0) * (demand["routingUnit"]?.AsNumber() ?? 1) * (factor ?? 1);
            if (mbps < 0)
                value!.Fault("this must not be negative");
            if (demand["maxPathLength"]?.TryNumber() is not null)
                findings.Note("the demands' limits on hops were dropped");
            yield return (demand, demand.Text("source"), demand.Text("target"), mbps);
        }
    }

    [GeneratedRegex("[0-9]{8}(-[0-9]{4})?")]
    private static partial Regex Stamp();
}
