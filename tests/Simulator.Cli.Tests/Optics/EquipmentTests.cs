using System.Globalization;
using System.Text.Json.Nodes;
using Simulator.Formats;

namespace Simulator.Cli.Tests;

public sealed class EquipmentTests : IDisposable
{
    /// <summary>Of 100 km between two amplifiers of 5 dB, as the model's own tests work it out by hand.</summary>
    private const double GsnrOfPlainLink = 27.75;

    /// <summary>With 15 dB at its end, the link's noise is 0.01529 in place of 0.00363.</summary>
    private const double GsnrOfNoisyLink = 22.02;

    private readonly GnpyFiles files = new();

    public void Dispose() => files.Dispose();

    [Fact]
    public async Task Each_direction_has_the_noise_of_its_own_line()
    {
        Assert.Equal(GsnrOfPlainLink, GsnrOf(await files.Routes("A", "B", "--json")));
        Assert.Equal(GsnrOfNoisyLink, GsnrOf(await files.Routes("B", "A", "--json")));
        Assert.Equal(GsnrOfNoisyLink, GsnrOf(await files.Routes("A", "B", "--json", "--duplex")));
    }

    [Fact]
    public async Task A_table_of_lengths_gets_a_grid_slots_modes_and_noise()
    {
        var table = files.Folder.Write("spans.csv", "a,b,km\nA,B,100\n");

        var converted = await Sldsim.Run(["convert", table, "--out", files.Folder["own.json"], .. files.Flags]);
        var network = NetworkFile.Read(files.Folder["own.json"]);

        Assert.Equal((0, ""), (converted.Exit, converted.Error));
        Assert.Equal((304, new FrequencyGrid(191.3, 12.5)), (network.Wavelengths, network.Grid));
        Assert.Equal(new Mode("fast", 200, 4) { Osnr = 24, Gbaud = 32, TxOsnr = 40 }, network.Modes[1]);
        Assert.Equal(GsnrOfPlainLink, GsnrOf(await Sldsim.Run("routes", files.Folder["own.json"], "A", "B", "--json")));
    }

    [Fact]
    public async Task A_transceiver_drops_a_band_size_and_says_so()
    {
        var banded = files.Folder.Write("banded.json", """
            {"bandSize": 4, "nodes": [{"id": "A"}, {"id": "B"}], "spans": [{"id": "A-B", "a": "A", "b": "B", "km": 100}]}
            """);

        var converted = await Sldsim.Run(["convert", banded, "--out", files.Folder["own.json"], .. files.Flags]);

        Assert.Contains("its bandSize is dropped", converted.Error);
        Assert.Null(NetworkFile.Read(files.Folder["own.json"]).BandSize);
    }

    [Fact]
    public async Task Our_own_file_keeps_all_of_it_and_graphml_says_what_it_drops()
    {
        var own = files.Folder["own.json"];
        await Sldsim.Run(["convert", files.Topology, "--out", own, "--lightpath-gbps", "400", .. files.Flags]);

        var again = await Sldsim.Run("convert", own, "--out", files.Folder["again.json"]);
        var routes = await Sldsim.Run("routes", own, "B", "A", "--json");
        var graph = await Sldsim.Run("convert", own, "--out", files.Folder["own.graphml"]);

        Assert.Equal("", again.Error);
        Assert.Equal(File.ReadAllText(own), File.ReadAllText(files.Folder["again.json"]));
        Assert.Equal((GsnrOfNoisyLink, 400), (GsnrOf(routes), (int)routes.Json["gbps"]!));
        Assert.Contains("GraphML drops the network's grid, modes, equipment and lines", graph.Error);
    }

    [Fact]
    public async Task Without_equipment_a_topology_gives_only_its_lengths()
    {
        files.Edit("\"type_variety\": \"noisy\", \"operational\"", "\"type_variety\": \"unheard-of\", \"operational\"");

        var run = await Sldsim.Run("convert", files.Topology, "--out", files.Folder["own.json"]);

        var own = JsonNode.Parse(File.ReadAllText(files.Folder["own.json"]))!;
        Assert.Equal((0, ""), (run.Exit, run.Error));
        Assert.Equal(["name", "nodes", "spans"], own.AsObject().Select(field => field.Key));
        Assert.Equal("""{"id":"A-B","a":"A","b":"B","km":100}""", own["spans"]![0]!.ToJsonString());
    }

    [Fact]
    public void A_study_finds_its_library_beside_its_file()
    {
        files.Folder.Write("demands.csv", "source,destination,gbps\nA,B,400\n");
        var reader = new RunSpecReader(new Terminal(TextWriter.Null, TextWriter.Null), files.Folder.Root);
        string[][] given =
        [
            ["network", "ring.json"], ["demands", "demands.csv"],
            ["equipment", "library.json"], ["transceiver", "probe"], ["slots", "8"],
        ];

        var spec =
            reader.Read(Studies.RunKind.Plan, given.Select(pair => new Studies.Parameter(pair[0], pair[1], Line: 1)));

        Assert.Equal((2, 8), (spec.ReadNetwork().Modes.Length, spec.Options.Wavelengths));
    }

    [Theory]
    [InlineData(
        "\"noisy\", \"operational\"",
        "\"nosy\", \"operational\"",
        "line 5, type_variety 'nosy': the equipment has no amplifier 'nosy'. The nearest name is 'noisy'.")]
    [InlineData("\"SSMF\", \"params\"", "\"DSF\", \"params\"", "line 3, type_variety 'DSF': the equipment has no fibre 'DSF'.")]
    [InlineData("\"probe\"", "\"other\"", "there is no transceiver 'probe'. It has 'other'.")]
    [InlineData("\"bit_rate\": 200e9, ", "", "line 11, mode: the mode 'fast' has no rate")]
    [InlineData("\"fast\"", "\"slow\"", "line 11, mode 'slow': another mode has this format.")]
    [InlineData("195.1e12", "191.325e12", "line 10, mode 'slow': it is wider than the grid")]
    [InlineData("83e-12", "83", "line 5, effective_area '83': this must be a number from")]
    [InlineData("\"allowed_for_design\": true", "\"allowed_for_design\": false", "no amplifier may be chosen")]
    [InlineData("\"Edfa\": [", "\"Other\": [", "this is no equipment library")]
    public async Task A_fault_gets_exit_2_and_its_cause(string old, string replacement, string fault)
    {
        files.Edit(old, replacement);

        var run = await files.Routes("A", "B");

        Assert.Equal(2, run.Exit);
        Assert.Contains(fault, run.Error);
    }

    [Theory]
    [InlineData("\"p_max\": 30", "\"p_max\": 18", "saturation is left out, and 76 carriers of 'slow'")]
    [InlineData("\"noisy\", \"operational\"", "\"measured\", \"operational\"", "advanced amplifier models are left out")]
    [InlineData("\"AB\", \"type\": \"Fiber\"", "\"AB\", \"type\": \"RamanFiber\"", "the pumps of Raman fibre are left out")]
    [InlineData("\"type\": \"Edfa\"", "\"type\": \"Multiband_amplifier\"", "several bands are left out")]
    [InlineData("\"OSNR\": 24", "\"OSNR\": 24, \"penalties\": [{\"pmd\": 10}]", "penalties for dispersion")]
    [InlineData(
        "\"add_drop_osnr\": 38",
        "\"roadm-path-impairments\": [{\"id\": 0}]",
        "the impairments of paths through a ROADM")]
    [InlineData(
        "\"loss_coef\": 0.2",
        "\"lumped_losses\": [{\"loss\": 1}]",
        "an element's own 'lumped_losses' is left out: 'AB'")]
    [InlineData("\"power_dbm\": 0", "\"power_dbm\": 0, \"tx_power_dbm\": -30", "'tx_power_dbm' is left out")]
    [InlineData("\"nf0\": 5,", "\"nf0\": 5, \"out_voa_auto\": true,", "'out_voa_auto' is left out")]
    [InlineData(
        "\"nf0\": 15",
        "\"nf0\": 15, \"default_config_from_json\": \"ripple.json\"",
        "no ripple in gain or noise: 'noisy'")]
    [InlineData(
        "\"operational\"",
        "\"params\": {\"out_voa_auto\": true}, \"operational\"",
        "own 'out_voa_auto' is left out: 'preamp'")]
    public async Task What_the_model_leaves_out_gets_a_note(string old, string replacement, string note)
    {
        files.Edit(old, replacement);

        var run = await files.Routes("A", "B");

        Assert.Equal(0, run.Exit);
        Assert.Contains(note, run.Error);
    }

    [Theory]
    [InlineData("routes NETWORK A B --transceiver probe", "--transceiver needs --equipment")]
    [InlineData(
        "routes NETWORK A B --equipment LIBRARY",
        "--equipment needs --transceiver, since the network has no modes of its own. It has 'probe'.")]
    [InlineData("serve --equipment LIBRARY --transceiver probe", "--equipment is for a network that is read from a file")]
    [InlineData(
        "convert NETWORK --equipment LIBRARY --transceiver probe --out LIBRARY",
        "would replace another of this command's files")]
    public async Task A_flag_without_what_it_needs_gets_exit_2(string line, string message)
    {
        var words =
            line.Split(' ').Select(word => word.Replace("NETWORK", files.Topology).Replace("LIBRARY", files.Library));

        var run = await Sldsim.Run([.. words]);

        Assert.Equal(2, run.Exit);
        Assert.Contains(message, run.Error);
    }

    [Theory]
    [InlineData("CORONET_CONUS_Topology.json", "gsnr-conus.csv")]
    [InlineData("meshTopologyExampleV2.json", "gsnr-mesh.csv")]
    public void The_gsnr_is_that_of_gnpy(string topology, string figures)
    {
        var library = JsonNode.Parse(File.ReadAllText(Folders.Shared("data/formats/gnpy/eqpt_config.json")))!;
        library["Transceiver"] = JsonNode.Parse(File.ReadAllText(files.Library))!["Transceiver"]!.DeepClone();
        var theirs = files.Folder.Write("theirs.json", library.ToJsonString());
        var options = new ReadOptions { Equipment = theirs, Transceiver = "probe" };
        var network = NetworkFile.Read(Folders.Shared($"data/formats/gnpy/{topology}"), options);
        var candidatesOf = Planning.Planner.OptionsIn(network, new PlanningOptions { Paths = 1 });
        string[][] rows =
            [.. File.ReadLines(Folders.Shared($"data/optics/{figures}")).Skip(1).Select(line => line.Split(','))];

        Assert.NotEmpty(rows);
        Assert.All(rows, row =>
        {
            var route = candidatesOf(new Demand("probe", row[0], row[1], 1, Window.Always))[0].Working;
            var gsnr = network.Reach.Gsnr(network.Modes[0], route.Links.AsSpan(), duplex: false);
            Assert.Equal(double.Parse(row[3], CultureInfo.InvariantCulture), gsnr!.Value, tolerance: 0.05);
        });
    }

    private static double GsnrOf(Sldsim run) => (double)run.Json["routes"]![0]!["gsnr"]!;
}
