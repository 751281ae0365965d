using System.Collections.Immutable;

namespace Simulator.Formats;

/// <summary>A transceiver of GNPy's library: its band as a grid, and its modes.</summary>
internal sealed record GnpyTransceiver(string Name, FrequencyGrid Grid, int Slots, ImmutableArray<Mode> Modes)
{
    private const double Giga = 1e9;
    private const double Tera = 1e12;
    private const double SlotGhz = OpticalLayer.FlexibleSlotGhz;

    /// <summary>So that a band of just 380 slots does not come out as 379.99999.</summary>
    private const int DecimalsOfSlots = 6;

    public double CentreThz => Grid.CentreOf(0, Slots);

    public static GnpyTransceiver Read(Element entry, string name, Findings findings)
    {
        var band = entry.Required("frequency");
        var startThz = band?.Required("min")?.AsThz(Tera) ?? 0;
        var endThz = band?.Required("max")?.AsThz(Tera) ?? 0;
        var entries = entry.Required("mode")?.AsList() ?? [];
        ImmutableArray<Mode> modes = [.. entries.Select(mode => ReadMode(mode, findings))];
        findings.Conclude();

        var slots = (int)Math.Round((endThz - startThz) * Tera / Giga / SlotGhz, DecimalsOfSlots);
        if (slots is < 1 or > Limits.Wavelengths)
        {
            var cause = $"a band has from 1 to {Limits.Wavelengths} slots, and this one has {slots}";
            throw findings.Fatal(band!.Line, cause);
        }
        if (modes.IsEmpty)
            throw findings.Fatal(entry.Line, $"the transceiver {Words.Quote(name)} has no mode");

        var ids = new HashSet<string>();
        foreach (var (element, mode) in entries.Zip(modes))
        {
            var fault = ids.Add(mode.Id) ? FaultOf(mode, slots) : "another mode has this format";
            if (fault is not null)
                findings.Fault(element.Line, "mode", mode.Id, fault);
        }

        findings.Conclude();
        return new GnpyTransceiver(name, new FrequencyGrid(startThz, SlotGhz), slots, modes);
    }

    private static string? FaultOf(Mode mode, int slots)
    {
        if (mode.Slots > slots)
            return $"it is wider than the grid: it takes {mode.Slots} slots, and the transceiver's band has {slots}";
        if (mode.Fault is { } fault)
            return fault;
        return mode.Gbaud > mode.Slots * SlotGhz ? "its baud_rate is above its min_spacing" : null;
    }

    private static Mode ReadMode(Element mode, Findings findings)
    {
        var id = mode.Text("format");
        if (mode["penalties"] is { Children.Count: > 0 })
            findings.Tally("penalties for dispersion, PMD and PDL are left out of these modes", Words.Quote(id));
        if (mode["equalization_offset_db"]?.AsDecibels() is not (null or 0))
            findings.Tally("'equalization_offset_db' is left out of these modes", Words.Quote(id));

        var bitRate = mode["bit_rate"]?.AsPositive()
            ?? mode.Wrong($"the mode {Words.Quote(id)} has no rate: 'bit_rate' is missing", 1.0);
        var spacingGhz = mode.Required("min_spacing")?.AsGhz(Giga) ?? SlotGhz;
        return new Mode(id, bitRate / Giga, (int)Mode.UnitsFor(spacingGhz, SlotGhz))
        {
            Osnr = mode.Required("OSNR")?.AsDecibels(),
            Gbaud = mode.Required("baud_rate")?.AsGhz(Giga),
            TxOsnr = mode["tx_osnr"]?.AsDecibels(),
        };
    }
}
