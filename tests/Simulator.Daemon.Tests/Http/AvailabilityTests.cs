using static Simulator.Daemon.Tests.Served;

namespace Simulator.Daemon.Tests;

public sealed class AvailabilityTests
{
    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    [Fact]
    public async Task Bookings_maintenance_and_the_time_to_set_up_take_their_share()
    {
        var options = new PlanningOptions { SetupTime = TimeSpan.FromMinutes(5) };
        await using var daemon = await Start(network: Given.Network("A-B", wavelengths: 4), options: options);
        await daemon.Send(
            Book("x", "08:00 10:00", lightpaths: 3),
            Book("back", "07:00 12:00") with { Source = "B", Destination = "A" });
        await daemon.Send(new ScheduleMaintenance("m", ["A-B"], Given.Time("13:00"), Given.Time("14:00")));
        using var client = new DaemonClient(daemon.Url);

        var room = await client.GetAvailability("A", "B", Given.Window("05:00 15:00"), stop: Stop);
        var bothWays = await client.GetAvailability("A", "B", Given.Window("11:00 12:30"), duplex: true, stop: Stop);
        var protectedRoom = await client.GetAvailability(
            "A", "B", Given.Window("11:00 12:30"), Protection.Dedicated, stop: Stop);

        Assert.Equal("06:00 4, 07:55 1, 10:05 4, 13:00 0, 14:05 4", Spell(room));
        Assert.Equal((0, Given.Time("15:00")), (room.Lightpaths, room.Stretches[^1].To));
        Assert.Equal(("11:00 3, 12:05 4", 3), (Spell(bothWays), bothWays.Lightpaths));
        Assert.Equal("11:00 0", Spell(protectedRoom));
    }

    [Fact]
    public async Task Room_that_moves_to_another_wavelength_is_another_stretch()
    {
        await using var daemon = await Start(network: Given.Network("A-B", wavelengths: 2));
        await daemon.Send(
            Book("x", "08:00 10:00") with { Route = ["A-B"], Wavelengths = [0] },
            Book("y", "10:00 12:00") with { Route = ["A-B"], Wavelengths = [1] });
        using var client = new DaemonClient(daemon.Url);

        var room = await client.GetAvailability("A", "B", Given.Window("08:00 12:00"), stop: Stop);

        Assert.Equal(("08:00 1, 10:00 1", 0), (Spell(room), room.Lightpaths));
    }

    [Theory]
    [InlineData("continuous")]
    [InlineData("converting")]
    [InlineData("banded")]
    [InlineData("flexible")]
    public async Task What_is_offered_can_be_booked_and_no_more(string spectrum)
    {
        var random = new Random(1);
        var network = spectrum == "flexible" ? Ring : Given.RandomNetwork(random, nodes: 5, chords: 1, wavelengths: 8);
        var options = spectrum switch
        {
            "converting" => new PlanningOptions { Conversion = Conversion.Full },
            "banded" => new PlanningOptions { Objective = Objective.Ports, BandSize = 2 },
            _ => new PlanningOptions(),
        };
        await using var daemon = await Start(network: network, options: options);
        foreach (var demand in Given.RandomDemands(random, network, count: 20))
            await daemon.Send(Book(demand) with { Pinned = true });
        using var client = new DaemonClient(daemon.Url);
        var (source, destination) = (network.Nodes[0].Id, network.Nodes[2].Id);

        var room = await client.GetAvailability(source, destination, Given.Window("07:00 23:00"), stop: Stop);

        Assert.True(room.Stretches.DistinctBy(each => each.Lightpaths).Count() > 1);
        foreach (var stretch in room.Stretches)
        {
            var asked = new SubmitDemand("new", source, destination) { SetUp = stretch.From, TearDown = stretch.To };
            var all = stretch.Gbps is null
                ? asked with { Lightpaths = stretch.Lightpaths }
                : asked with { Gbps = stretch.Gbps };
            var more = all with { Lightpaths = all.Lightpaths + 1, Gbps = all.Gbps + 1 };
            var answer = await client.WhatIf(all, Stop);
            Assert.Equal(stretch.Lightpaths > 0, answer.Events.Any(each => each is DemandAccepted));
            Assert.IsType<DemandRejected>(Assert.Single((await client.WhatIf(more, Stop)).Events));
        }
    }

    private static string Spell(Availability room) =>
        string.Join(", ", room.Stretches.Select(each => $"{each.From.ToString()[11..16]} {each.Lightpaths}"));
}
