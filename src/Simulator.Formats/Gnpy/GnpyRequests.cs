using System.Collections.Immutable;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Simulator.Formats;

/// <summary>GNPy's path requests, plain or in their YANG form. They have no times, and form a static set.</summary>
internal sealed partial class GnpyRequests(Source source)
{
    private const string Requests = "path-request";
    private const string Groups = "synchronization";
    private const double BitsInMbit = 1e6;

    private static readonly string[] Wrappers = ["gnpy-path-computation:services", "gnpy-api:api", "gnpy-api:services"];

    /// <summary>What a request may say of its carriers, which here follows from the mode and the equipment.</summary>
    private static readonly string[] LeftOut = ["spacing", "max-nb-of-channel", "output-power", "tx_power"];

    private readonly Findings findings = source.Findings;

    /// <summary>Waits for no more than the first field's name, since the JSON may be a pipe's first command.</summary>
    public static bool Fit(Source source)
    {
        var start = source.StartUntil(text => text.Count('"') >= 2 || text.Contains('}'));
        var state = new JsonReaderState(JsonTree.Lenient);
        var reader = new Utf8JsonReader(Encoding.UTF8.GetBytes(start), isFinalBlock: false, state);
        try
        {
            while (reader.Read() && reader is not { CurrentDepth: 0, TokenType: JsonTokenType.EndObject })
            {
                if (reader is not { CurrentDepth: 1, TokenType: JsonTokenType.PropertyName })
                    continue;
                var field = reader.GetString();
                if (field is Requests or Groups or "type" || Wrappers.Contains(field))
                    return field != "type";
            }
        }
        catch (Exception malformed) when (malformed is JsonException or InvalidOperationException)
        {
            // The reader of commands says what is wrong with it.
        }

        return false;
    }

    public IReadOnlyList<DemandRow> Read()
    {
        var root = Unwrap(JsonTree.Read(source)).WithoutEmptyLeaves();
        var rows = new OrderedDictionary<string, DemandRow>();
        foreach (var request in root.Required(Requests)?.AsList() ?? [])
        {
            var row = new DemandRow(ReadRequest(request)) { Line = request.Line };
            if (!rows.TryAdd(row.Demand.Id, row))
                request["request-id"]?.Fault($"line {rows[row.Demand.Id].Line} has this id too");
        }

        foreach (var group in root[Groups]?.AsList() ?? [])
            KeepApart(group, rows);
        findings.Conclude();
        return [.. rows.Values];
    }

    private static Element Unwrap(Element root) => root[Wrappers] is { } inner ? Unwrap(inner) : root;

    private static string IdOf(Element? id)
    {
        if (id?.Value is { } text && Limits.FaultOfId(text) is { } fault)
            id.Fault(fault);
        return id?.AsText() ?? "";
    }

    /// <summary>GNPy names a site's transceiver "trx Paris", and its ROADM "roadm Paris".</summary>
    public static string NodeOf(string uid) => TerminalPrefix().Replace(uid, "");

    private static string NodeOf(Element? uid) => NodeOf(IdOf(uid));

    [GeneratedRegex("^(trx|roadm)[ _](?=.)", RegexOptions.IgnoreCase)]
    private static partial Regex TerminalPrefix();

    [GeneratedRegex("^(east |west )?(edfa|fiber|fused)[ _]", RegexOptions.IgnoreCase)]
    private static partial Regex LineElementPrefix();

    private Demand ReadRequest(Element request)
    {
        var id = IdOf(request.Required("request-id"));
        var from = NodeOf(request.Required("source"));
        var to = NodeOf(request.Required("destination"));
        if (from.Length > 0 && from == to)
            request["destination"]!.Fault("this is the source too");

        var signal = request["path-constraints"]?["te-bandwidth"];
        NoteLeftOut(signal, id);
        var (lightpaths, gbps) = SizeOf(signal?["path_bandwidth"], id);
        var (via, avoid) = PlacesOf(request, id);
        return new Demand(id, from, to, lightpaths, Window.Always)
        {
            Gbps = gbps,
            Mode = ModeOf(signal, id),
            Duplex = request["bidirectional"]?.AsFlag() ?? false,
            Via = [.. via.Except([from, to])],
            Avoid = [.. avoid.Distinct()],
        };
    }

    private (int Lightpaths, double? Gbps) SizeOf(Element? bandwidth, string id)
    {
        if (bandwidth is null || bandwidth.TryNumber() == 0)
        {
            findings.Tally("requests with no 'path_bandwidth' ask for one lightpath", Words.Quote(id));
            return (1, null);
        }

        var mbps = bandwidth.AsPositive() / BitsInMbit;
        var needed = source.Options.LightpathsFor(mbps);
        var lightpaths = needed <= Limits.Wavelengths
            ? (int)needed
            : bandwidth.Wrong(ReadOptions.TooManyLightpaths, 1);
        return (lightpaths, source.Options.ScaledGbps(mbps));
    }

    /// <summary>
    /// A network has one type of transceiver, and another type's mode of the same name is another mode.
    /// </summary>
    private string? ModeOf(Element? signal, string id)
    {
        var type = signal?["trx_type"]?.Value;
        if (source.Options.Transceiver is { } chosen && type is not null && type != chosen)
        {
            var note = $"requests for another transceiver than {Words.Quote(chosen)} may take any of its modes";
            findings.Tally(note, Words.Quote(id));
            return null;
        }

        if (source.Options.Transceiver is null && type is not null)
        {
            findings.Note("'trx_type' is left out: "
                + "a request takes the network's mode that its 'trx_mode' names, or any mode if it names none");
        }
        return signal?["trx_mode"] is { Value: not "" } mode ? IdOf(mode) : null;
    }

    private (List<string> Via, List<string> Avoid) PlacesOf(Element request, string id)
    {
        List<string> via = [];
        List<string> avoid = [];
        var objects = request["explicit-route-objects"];
        var listed = objects?["route-object-include-exclude"]?.AsList() ?? [];
        var hops = listed.OrderBy(hop => hop["index"]?.TryNumber());
        var alwaysExcluded = objects?["route-object-exclude-always"]?.AsList() ?? [];
        foreach (var hop in hops.Concat(alwaysExcluded))
        {
            if (NodeOfHop(hop.Required("num-unnum-hop"), id) is not { } node)
                continue;
            if (alwaysExcluded.Contains(hop) || hop["explicit-route-usage"]?.Value?.Contains("exclude") is true)
                avoid.Add(node);
            else
                via.Add(node);
        }

        return (via, avoid);
    }

    private string? NodeOfHop(Element? hop, string id)
    {
        if (hop?.Required("node-id") is not { } uid)
            return null;

        var isLoose = hop["hop-type"]?.Value?.Equals("LOOSE", StringComparison.OrdinalIgnoreCase) is true;
        if (!LineElementPrefix().IsMatch(uid.Value ?? ""))
        {
            if (isLoose)
                findings.Note("a LOOSE hop is kept as strictly as any other");
            return NodeOf(uid);
        }

        const string Dropped = "loose hops that name a fibre or an amplifier were dropped from these requests";
        if (isLoose)
            findings.Tally(Dropped, Words.Quote(id));
        else
            uid.Fault("a route can be steered by ROADMs, and not by a fibre or an amplifier");
        return null;
    }

    private void NoteLeftOut(Element? signal, string id)
    {
        foreach (var field in LeftOut.Where(field => signal?[field] is not null))
            findings.Note($"'{field}' is left out: the mode and the equipment decide that");

        var slots = signal?["effective-freq-slot"]?.Children ?? [];
        if (slots.Any(slot => slot["N", "M"] is not null))
        {
            findings.Tally(
                "'effective-freq-slot' is left out, and these requests take whichever slots are best",
                Words.Quote(id));
        }
    }

    /// <summary>Each request of a group is diverse from those that stand before it in the file.</summary>
    private void KeepApart(Element group, OrderedDictionary<string, DemandRow> rows)
    {
        var vector = group.Required("svec");
        if (vector?["disjointness"]?.Value?.Contains("node") is true)
            findings.Note("synchronised requests share no span or risk, and may still share a node");
        if (vector?["relaxable"]?.AsFlag() is true)
            findings.Note("a 'relaxable' synchronisation is kept as strictly as any other");

        var members = vector?.Required("request-id-number")?.AsList() ?? [];
        foreach (var unknown in members.Where(member => !rows.ContainsKey(member.Value ?? "")))
            unknown.Fault("no request has this id");

        var known = members.Select(member => member.Value ?? "").Where(rows.ContainsKey);
        ImmutableArray<string> ids = [.. known.Distinct().OrderBy(rows.IndexOf)];
        foreach (var (place, id) in ids.Index())
        {
            var demand = rows[id].Demand;
            var partners = demand.DiverseFrom.Union(ids[..place]);
            rows[id] = rows[id] with { Demand = demand with { DiverseFrom = [.. partners] } };
        }
    }
}
