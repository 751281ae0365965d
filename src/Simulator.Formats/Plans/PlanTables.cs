using System.Globalization;

namespace Simulator.Formats;

/// <summary>A plan as tables for a spreadsheet.</summary>
public static class PlanTables
{
    /// <summary>Writes CSV with a row for each circuit, and then for each demand that was rejected.</summary>
    public static void WriteCircuits(Network network, Solution solution, Stream stream)
    {
        var carried = solution.Circuits.Select(CircuitRow.Of);
        var rejected = solution.Rejections.Select(CircuitRow.Of);
        CsvOutput.Write(stream, carried.Concat(rejected),
        [
            ("id", row => row.Demand.Id),
            ("source", row => row.Demand.Source),
            ("destination", row => row.Demand.Destination),
            ("lightpaths", row => row.Demand.Lightpaths),
            ("setUp", row => row.Demand.Window == Window.Always ? null : row.Demand.Service.Start),
            ("tearDown", row => row.Demand.Window == Window.Always ? null : row.Demand.Window.End),
            ("protection", row => (row.Demand.Protection ?? Protection.None).Name()),
            ("duplex", row => row.Demand.Duplex),
            ("route", row => Spans(row.Working)),
            ("km", row => Km(row.Working)),
            ("wavelengths", row => Wavelengths(row.Working)),
            ("backupRoute", row => Spans(row.Backup)),
            ("backupKm", row => Km(row.Backup)),
            ("backupWavelengths", row => Wavelengths(row.Backup)),
            ("rejected", row => row.Rejected?.Name),
            .. network.HasModes ? SegmentColumns(network) : [],
        ]);

        string? Spans(Way? way) => way is null ? null : CellText.Join(network.SpanIds(way.Route));
        double? Km(Way? way) => way is null ? null : Math.Round(network.Km(way.Route), 3);
        static string? Wavelengths(Way? way) => way is null ? null : string.Join(';', way.Wavelengths);
    }

    /// <summary>Writes CSV with a row for each fibre: the channels that it needs, and those that it has.</summary>
    public static void WriteLinks(Network network, Solution solution, Stream stream) => CsvOutput.Write(
        stream,
        LinkLoad.OfAll(network, solution),
        ("span", load => network.SpanOf(load.Link).Id),
        ("from", load => network.From(load.Link)),
        ("to", load => network.To(load.Link)),
        ("km", load => network.SpanOf(load.Link).Km),
        ("channels", load => load.Working + load.Spare),
        ("working", load => load.Working),
        ("spare", load => load.Spare),
        ("peak", load => load.Busiest),
        ("capacity", load => LimitOf(network, load.Link)));

    /// <summary>A bar parts the segments in a cell, and a semicolon their carriers.</summary>
    private static IEnumerable<(string, Func<CircuitRow, object?>)> SegmentColumns(Network network)
    {
        return
        [
            ("gbps", row => row.Demand.Gbps),
            ("modes", row => Cell(row, row.Working, segment => segment.Mode)),
            ("carriers", row => Cell(row, row.Working, Carriers)),
            ("thz", row => Cell(row, row.Working, Frequencies)),
            ("gsnr", row => Cell(row, row.Working, Gsnr)),
            ("regenerators", row => Sites(row.Working)),
            ("backupModes", row => Cell(row, row.Backup, segment => segment.Mode)),
            ("backupCarriers", row => Cell(row, row.Backup, Carriers)),
            ("backupThz", row => Cell(row, row.Backup, Frequencies)),
            ("backupGsnr", row => Cell(row, row.Backup, Gsnr)),
            ("backupRegenerators", row => Sites(row.Backup)),
        ];

        string? Cell(CircuitRow row, Way? way, Func<NamedSegment, string?> part)
        {
            var segments = way?.Segments.Select(segment => NamedSegment.Of(network, segment, row.Demand.Duplex));
            string?[] parts = [.. segments?.Select(part) ?? []];
            return parts.Any(text => text is not null) ? string.Join('|', parts) : null;
        }

        string? Sites(Way? way) => way is null ? null : CellText.Join(network.RegeneratorsOn(way));

        static string Carriers(NamedSegment segment) => string.Join(';', segment.Carriers);

        static string? Frequencies(NamedSegment segment) => segment.Thz is { } centres
            ? string.Join(';', centres.Select(thz => thz.ToString(CultureInfo.InvariantCulture)))
            : null;

        static string? Gsnr(NamedSegment segment) => segment.Gsnr?.ToString(CultureInfo.InvariantCulture);
    }

    private static int? LimitOf(Network network, Link link)
    {
        var capacity = network.Capacity(link);
        return capacity == int.MaxValue ? null : capacity;
    }

    private sealed record CircuitRow(Demand Demand, Way? Working, Way? Backup, Reason? Rejected)
    {
        public static CircuitRow Of(Circuit circuit) => new(circuit.Demand, circuit.Working, circuit.Backup, null);

        public static CircuitRow Of(Rejection rejection) => new(rejection.Demand, null, null, rejection.Refusal.Reason);
    }
}
