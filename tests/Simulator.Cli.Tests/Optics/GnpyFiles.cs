namespace Simulator.Cli.Tests;

/// <summary>A scratch folder with a small library and a ring of three ROADMs, as GNPy spells them.</summary>
internal sealed class GnpyFiles : IDisposable
{
    private const string LibraryText = """
        {"Edfa": [{"type_variety": "flat", "type_def": "fixed_gain", "gain_min": 0, "gain_flatmax": 40, "p_max": 30, "nf0": 5,
                   "allowed_for_design": true},
                  {"type_variety": "noisy", "type_def": "fixed_gain", "gain_min": 0, "gain_flatmax": 40, "nf0": 15},
                  {"type_variety": "measured", "type_def": "advanced_model", "gain_min": 15, "gain_flatmax": 25}],
         "Fiber": [{"type_variety": "SSMF", "dispersion": 1.67e-5, "effective_area": 83e-12}],
         "Span": [{"power_mode": true, "delta_power_range_db": [-2, 3, 0.5], "max_length": 150, "padding": 10}],
         "Roadm": [{"target_pch_out_db": -20, "add_drop_osnr": 38}],
         "SI": [{"power_dbm": 0, "sys_margins": 2}],
         "Transceiver": [{"type_variety": "probe", "frequency": {"min": 191.3e12, "max": 195.1e12}, "mode": [
           {"format": "slow", "baud_rate": 32e9, "OSNR": 12, "bit_rate": 100e9, "tx_osnr": 40, "min_spacing": 50e9},
           {"format": "fast", "baud_rate": 32e9, "OSNR": 24, "bit_rate": 200e9, "tx_osnr": 40, "min_spacing": 50e9}]}]}
        """;

    /// <summary>Every link is 100 km. That from B to A ends in a noisy amplifier.</summary>
    private const string TopologyText = """
        {"elements": [
          {"uid": "roadm A", "type": "Roadm"}, {"uid": "roadm B", "type": "Roadm"}, {"uid": "roadm C", "type": "Roadm"},
          {"uid": "AB", "type": "Fiber", "type_variety": "SSMF", "params": {"length": 100, "loss_coef": 0.2}},
          {"uid": "BA", "type": "Fiber", "params": {"length": 100}},
          {"uid": "preamp", "type": "Edfa", "type_variety": "noisy", "operational": {"delta_p": [null]}},
          {"uid": "BC", "type": "Fiber", "params": {"length": 100}}, {"uid": "CB", "type": "Fiber", "params": {"length": 100}},
          {"uid": "AC", "type": "Fiber", "params": {"length": 100}}, {"uid": "CA", "type": "Fiber", "params": {"length": 100}}],
         "connections": [
          {"from_node": "roadm A", "to_node": "AB"}, {"from_node": "AB", "to_node": "roadm B"},
          {"from_node": "roadm B", "to_node": "BA"}, {"from_node": "BA", "to_node": "preamp"},
          {"from_node": "preamp", "to_node": "roadm A"},
          {"from_node": "roadm B", "to_node": "BC"}, {"from_node": "BC", "to_node": "roadm C"},
          {"from_node": "roadm C", "to_node": "CB"}, {"from_node": "CB", "to_node": "roadm B"},
          {"from_node": "roadm A", "to_node": "AC"}, {"from_node": "AC", "to_node": "roadm C"},
          {"from_node": "roadm C", "to_node": "CA"}, {"from_node": "CA", "to_node": "roadm A"}]}
        """;

    public GnpyFiles()
    {
        Folder.Write("library.json", LibraryText);
        Folder.Write("ring.json", TopologyText);
    }

    public ScratchFolder Folder { get; } = new();

    public string Library => Folder["library.json"];

    public string Topology => Folder["ring.json"];

    public string[] Flags => ["--equipment", Library, "--transceiver", "probe"];

    /// <summary>Replaces a text in whichever of the two files has it.</summary>
    public void Edit(string old, string replacement)
    {
        Assert.Contains(old, LibraryText + TopologyText);
        Folder.Write("library.json", LibraryText.Replace(old, replacement));
        Folder.Write("ring.json", TopologyText.Replace(old, replacement));
    }

    public Task<Sldsim> Routes(params string[] more) => Sldsim.Run(["routes", Topology, .. more, .. Flags]);

    public void Dispose() => Folder.Dispose();
}
