using Simulator.Contracts;
using Simulator.Formats;

namespace Simulator.Cli.Tests;

public class DemoWeekTests
{
    [Fact]
    public async Task One_circuit_borrows_a_route_and_one_goes_home_and_no_light_is_lost()
    {
        var events = await Replay("network.json", "week.csv", "incidents.jsonl");

        Assert.Contains(events, each => each is DemandRerouted { Demand: "studio-feed", Until: not null });
        Assert.Contains(
            events,
            each => each is DemandRerouted { Demand: "trading-link" } moved && moved.Cause == Cause.Revert);
        Assert.Equal(0, events.OfType<CostMeasured>().Last().LightpathHoursLost);
    }

    [Fact]
    public async Task On_the_flexible_grid_it_shows_every_mode_with_its_signal_and_all_that_outages_cause()
    {
        var events = await Replay("flex/network.json", "flex/week.csv", "incidents.jsonl");

        var lit = events.OfType<CircuitUp>().ToList();
        var segments = lit.SelectMany(up => up.Segments!.Value).ToList();
        Assert.Equal(
            ["100G", "200G", "400G", "600G", "800G"],
            segments.Select(segment => segment.Mode).Distinct().Order());
        Assert.All(segments, segment => Assert.True(segment is { Gsnr: not null, Thz: not null }));
        Assert.Contains(segments, segment => segment.Carriers.Length > 1);
        Assert.Contains(lit, up => up.Segments is { Length: > 1 });
        Assert.Contains(lit, up => up.Cause == Cause.Protection);
        Assert.Contains(events, each => each is DemandRerouted { Demand: "studio-feed", Until: not null });
        Assert.Contains(
            events,
            each => each is DemandRerouted { Demand: "trading-link" } moved && moved.Cause == Cause.Revert);
        Assert.DoesNotContain(events, each => each is DemandRejected or CommandRefused);
    }

    private static async Task<List<Event>> Replay(params string[] names)
    {
        using var folder = new ScratchFolder();
        var inputs = names.Select(name => Path.Combine(Folders.Repository, "config", "demo", name));
        await Sldsim.Run(["replay", .. inputs, "--events", folder["events.jsonl"]]);
        return [.. EventFile.Read(folder["events.jsonl"])];
    }
}
