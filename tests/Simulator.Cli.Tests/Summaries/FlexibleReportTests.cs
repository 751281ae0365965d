using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;

namespace Simulator.Cli.Tests;

public sealed partial class FlexibleReportTests : IDisposable
{
    /// <summary>Only B's regenerator lets light reach C. The fast mode reaches B, and no farther.</summary>
    private const string Line = """
        {"wavelengths": 24, "grid": {"startThz": 191.3, "slotGhz": 12.5},
         "modes": [{"id": "<fast>", "gbps": 400, "slots": 6, "maxKm": 600, "osnr": 10},
                   {"id": "slow", "gbps": 200, "slots": 4, "maxKm": 1200, "osnr": 5}],
         "nodes": [{"id": "A"}, {"id": "B", "regenerates": true}, {"id": "C"}],
         "spans": [{"id": "A-B", "a": "A", "b": "B", "km": 500}, {"id": "B-C", "a": "B", "b": "C", "km": 900}]}
        """;

    private const string Demands = """
        id,source,destination,gbps,setUp,tearDown
        film,A,C,750,2030-01-07T08:00:00Z,2030-01-07T10:00:00Z
        huge,C,B,5000,2030-01-07T08:00:00Z,2030-01-07T10:00:00Z
        """;

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("plan")]
    [InlineData("replay")]
    public async Task A_report_counts_slots_rates_and_equipment_and_draws_each_carrier(string verb)
    {
        var page = await Report(verb, Demands);

        var text = TextOf(page);
        Assert.Contains("Cost, in slots 28", text);
        Assert.Contains("Transceivers 6 and 4 regenerators", text);
        Assert.Contains(verb == "plan" ? "Demands carried 1 750 Gbit/s" : "Accepted 1", text);
        Assert.Contains("5,000 Gbit/s blocked", text);
        Assert.Contains("B, which can regenerate", text);
        Assert.Contains("B → C, Mon 7 Jan 2030 08:00: 4 carriers on 16 slots", text);
        Assert.Contains("<fast> on slots 6–11, at 191.4125 THz", text);
        Assert.Contains("film 750 Gbit/s A → B 500 km 2 × <fast> 0–5 and 6–11 THz: 191.3375 and 191.4125", text);
        Assert.Contains("The most carried at once is 750 Gbit/s.", page);
        Assert.DoesNotContain("<fast>", page);
        Assert.DoesNotMatch("(?i)lightpath(?!-hours)|wavelength|(?<!Objective )channel", text);
    }

    [Fact]
    public async Task A_segments_margin_is_its_gsnr_less_the_modes_osnr_and_the_systems_margin()
    {
        const double Osnr = 10;
        const double SystemMargin = 2;

        var text = TextOf(await Report("plan", Demands));
        var figures = Regex.Match(text, @"and 191\.4125 ([\d.]+) dB ([\d.]+) dB").Groups;

        var gsnr = double.Parse(figures[1].Value, CultureInfo.InvariantCulture);
        var margin = double.Parse(figures[2].Value, CultureInfo.InvariantCulture);
        Assert.Equal(gsnr - Osnr - SystemMargin, margin, precision: 2);
    }

    [Fact]
    public async Task Demands_with_no_times_have_their_carriers_drawn_too()
    {
        var text = TextOf(await Report("plan", "id,source,destination,gbps,duplex\nx,A,B,400,true"));

        Assert.Contains("A → B: 1 carrier on 6 slots", text);
        Assert.Contains("B → A: 1 carrier on 6 slots", text);
    }

    private static string TextOf(string page) => WebUtility.HtmlDecode(MarkupAndSpace().Replace(page, " "));

    [GeneratedRegex(@"(<style>.*?</style>|<[^>]*>|\s|&#xA;)+", RegexOptions.Singleline)]
    private static partial Regex MarkupAndSpace();

    private async Task<string> Report(string verb, string demands)
    {
        string[] inputs = [folder.Write("network.json", Line), folder.Write("demands.csv", demands)];
        await Sldsim.Run([verb, .. inputs, "--algorithm", "first-fit", "--report", folder["report.html"]]);
        return File.ReadAllText(folder["report.html"]);
    }
}
