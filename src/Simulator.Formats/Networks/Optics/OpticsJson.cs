using System.Collections.Immutable;
using System.Text.Json;
using Simulator.Contracts;
using static System.FormattableString;

namespace Simulator.Formats;

/// <summary>The fields of our own network format that make up its <see cref="OpticalLayer"/>.</summary>
internal static class OpticsJson
{
    /// <param name="network">What the rest of the file gives, which has no fault.</param>
    public static OpticalLayer Read(Element root, Network network, Findings findings)
    {
        var modes = root["modes"]?.AsList() ?? [];
        var optics = new OpticalLayer(ReadModes(modes, findings), root["grid"] is { } grid ? ReadGrid(grid) : null)
        {
            LightpathGbps = root["lightpathGbps"]?.AsPositive() ?? OpticalLayer.UsualLightpathGbps,
            Equipment = root["equipment"] is { } equipment ? EquipmentJson.Read(equipment, findings) : null,
        };
        findings.Conclude();

        foreach (var (element, mode) in modes.Zip(optics.Modes))
        {
            if (Misfit(mode, optics, network) is { } misfit)
                findings.Fault(element.Line, "mode", mode.Id, misfit);
        }

        if (!optics.Modes.IsEmpty && network.BandSize is not null)
            root["bandSize"]!.Fault("this does not go with modes: a band holds whole wavelengths");

        var spans = root["spans"]!.Children.Zip(network.Spans);
        var lines = spans.SelectMany(each => LineJson.Read(each.First, each.Second, optics.EquipmentInUse));
        optics = optics with { Lines = [.. lines] };
        findings.Conclude();
        if (optics.Modes.IsEmpty && optics.KnowsNoise)
            findings.Note("there are no modes, so its equipment and lines change nothing");
        return optics;
    }

    public static void Write(JsonLayout layout, OpticalLayer optics)
    {
        if (optics.Grid is { } grid)
            layout.Value("grid", json => JsonSerializer.Serialize(json, grid, MessageJson.Options));
        layout.Number("lightpathGbps", optics.StatedLightpathGbps);
        if (!optics.Modes.IsEmpty)
            layout.List("modes", optics.Modes, Write);
        if (optics.Equipment is { } equipment)
            layout.Value("equipment", json => JsonSerializer.Serialize(json, equipment, MessageJson.Options));
    }

    /// <summary>Why a mode cannot be sent in a network at all, or null.</summary>
    public static string? Misfit(Mode mode, OpticalLayer optics, Network network)
    {
        var isLimited = !network.Spans.IsEmpty && !network.HasUnlimitedFibre;
        if (isLimited && mode.Slots > network.WidestCapacity)
        {
            return $"it is wider than the grid: it takes {mode.Slots} slots, "
                + $"and no fibre has more than {network.WidestCapacity}";
        }

        var ghz = optics.GhzOf(mode);
        return mode.Gbaud > ghz
            ? Invariant($"{mode.Gbaud:0.###} GBd do not fit into the {ghz:0.###} GHz of its slots")
            : null;
    }

    private static FrequencyGrid ReadGrid(Element grid)
    {
        grid.Expect("startThz", "slotGhz");
        return new FrequencyGrid(grid.Required("startThz")?.AsThz() ?? 1, grid.Required("slotGhz")?.AsGhz() ?? 1);
    }

    private static ImmutableArray<Mode> ReadModes(IReadOnlyList<Element> elements, Findings findings)
    {
        var modes = new ItemsById<Mode>("mode", ReadMode, mode => (mode.Id, mode.Fault), findings);
        foreach (var element in elements)
            modes.Read(element);
        return [.. modes.All.Values];
    }

    private static Mode ReadMode(Element mode)
    {
        mode.Expect("id", "gbps", "slots", "maxKm", "osnr", "gbaud", "txOsnr");
        var id = mode.Text("id");
        var gbps = mode["gbps"]?.AsNumber()
            ?? mode.Wrong($"the mode {Words.Quote(id)} has no rate: 'gbps' is missing", 1.0);
        return new Mode(id, gbps, mode.Required("slots")?.AsInteger(1, Limits.Wavelengths) ?? 1)
        {
            MaxKm = mode["maxKm"]?.AsNumber(),
            Osnr = mode["osnr"]?.AsDecibels(),
            Gbaud = mode["gbaud"]?.AsGhz(),
            TxOsnr = mode["txOsnr"]?.AsDecibels(),
        };
    }

    private static void Write(Utf8JsonWriter json, Mode mode)
    {
        json.WriteString("id", mode.Id);
        json.WriteNumber("gbps", mode.Gbps);
        json.WriteNumber("slots", mode.Slots);
        json.WriteOptional("maxKm", mode.MaxKm);
        json.WriteOptional("osnr", mode.Osnr);
        json.WriteOptional("gbaud", mode.Gbaud);
        json.WriteOptional("txOsnr", mode.TxOsnr);
    }
}
