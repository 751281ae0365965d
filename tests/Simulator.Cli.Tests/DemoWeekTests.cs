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
}
