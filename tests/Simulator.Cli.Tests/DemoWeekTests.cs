using System.Text;
using Simulator.Contracts;

namespace Simulator.Cli.Tests;

public class DemoWeekTests
{
    [Fact]
    public async Task One_circuit_borrows_a_route_and_one_goes_home_and_no_light_is_lost()
    {
        using var folder = new ScratchFolder();
        var demo = Path.Combine(Folders.Repository, "config", "demo");
        string[] inputs =
            [Path.Combine(demo, "network.json"), Path.Combine(demo, "week.csv"), Path.Combine(demo, "incidents.jsonl")];

        await Sldsim.Run(["replay", .. inputs, "--events", folder["events.jsonl"]]);

        var events = File.ReadLines(folder["events.jsonl"])
            .Select(line => EventJson.Read(Encoding.UTF8.GetBytes(line)))
            .ToList();
        Assert.Contains(events, each => each is DemandRerouted { Demand: "studio-feed", Until: not null });
        Assert.Contains(
            events,
            each => each is DemandRerouted { Demand: "trading-link" } moved && moved.Cause == Cause.Revert);
        Assert.Equal(0, events.OfType<CostMeasured>().Last().LightpathHoursLost);
    }

    [Fact]
    public async Task On_the_flexible_grid_it_shows_every_mode_with_its_signal_and_all_that_outages_cause()
    {
        using var folder = new ScratchFolder();
        var demo = Path.Combine(Folders.Repository, "config", "demo");
        string[] inputs = ["flex/network.json", "flex/week.csv", "incidents.jsonl"];

        await Sldsim.Run(["replay", .. inputs.Select(name => Path.Combine(demo, name)), "--events", folder["events.jsonl"]]);

        var events = File.ReadLines(folder["events.jsonl"])
            .Select(line => EventJson.Read(Encoding.UTF8.GetBytes(line)))
            .ToList();
        var lit = events.OfType<CircuitUp>().ToList();
        var segments = lit.SelectMany(up => up.Segments!.Value).ToList();
        Assert.Equal(["100G", "200G", "400G", "600G", "800G"], segments.Select(segment => segment.Mode).Distinct().Order());
        Assert.All(segments, segment => Assert.True(segment is { Gsnr: not null, Thz: not null }));
        Assert.Contains(segments, segment => segment.Carriers.Length > 1);
        Assert.Contains(lit, up => up.Segments is { Length: > 1 });
        Assert.Contains(lit, up => up.Cause == Cause.Protection);
        Assert.Contains(events, each => each is DemandRerouted { Demand: "studio-feed", Until: not null });
        Assert.Contains(events, each => each is DemandRerouted { Demand: "trading-link" } moved && moved.Cause == Cause.Revert);
        Assert.DoesNotContain(events, each => each is DemandRejected or CommandRefused);
    }
}
