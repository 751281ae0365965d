using System.Text.Json;
using static Simulator.Daemon.Tests.Served;

namespace Simulator.Daemon.Tests;

public sealed class DaemonClientTests
{
    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData("x")]
    [InlineData("A>B/1 ?é%2F#")]
    public async Task It_books_and_reads_everything_back_as_records(string id)
    {
        await using var daemon = await Start(token: "open-sesame");
        using var client = new DaemonClient(daemon.Url, "open-sesame");

        var tried = await client.WhatIf(Book(id), Stop);
        Assert.Null(await client.GetDemand(id, Stop));
        var booked = await client.Submit(Book(id), Stop);
        var repeat = await client.Submit(Book(id), Stop);
        await client.Submit(Advance("08:00"), Stop);

        Assert.Equal([false, false, true], new[] { tried, booked, repeat }.Select(answer => answer.Repeated));
        Assert.All(
            [tried, booked, repeat],
            answer => Assert.Equal(id, Assert.IsType<DemandAccepted>(answer.Events[0]).Demand));
        var state = await client.GetState(Stop);
        var booking = Assert.Single(state.Bookings);
        Assert.Equal((id, "lit", Given.Time("10:00")), (booking.Demand, booking.Status, booking.TearDown));
        Assert.Equal("A-B", Assert.Single(Assert.Single(state.Circuits).Hops).Span);
        var status = await client.GetStatus(Stop);
        Assert.Equal((state.Position, Given.Time("08:00"), 1), (status.Position, status.Time, status.Cost?.Channels));
        var demand = await client.GetDemand(id, Stop);
        Assert.Equal([typeof(DemandAccepted), typeof(CircuitUp)], demand!.History.Select(each => each.GetType()));
        var later = await client.GetEvents(state.Position with { Seq = 1 }, Stop).ToListAsync(Stop);
        Assert.Equal(daemon.Api.Events(after: 1).Select(each => each.Type), later.Select(each => each.Type));
    }

    [Fact]
    public async Task With_modes_the_state_and_the_mirror_have_the_rate_and_the_segments()
    {
        await using var daemon = await Start(network: Ring);
        using var client = new DaemonClient(daemon.Url);
        var submit = new SubmitDemand("x", "A", "C") { Gbps = 150, Mode = "100G", TearDown = Given.Time("10:00") };
        await client.Submit(submit, Stop);
        using var mirror = new CircuitMirror(client);

        var booking = Assert.Single((await client.GetState(Stop)).Bookings);
        var circuit = Assert.Single((await mirror.When(_ => true, Stop)).ById.Values);

        Assert.Equal((150, "100G", 2), (booking.Gbps, booking.Mode, booking.Lightpaths));
        Assert.All([booking.Segments, circuit.Segments], segments =>
            Assert.Equal(["A-B 2", "B-C 2"], segments?.Select(each => $"{each.Route.Single()} {each.Thz?.Length}")));
    }

    [Fact]
    public async Task What_it_reads_is_written_again_as_the_daemon_spells_it()
    {
        await using var daemon = await Start();
        using var client = new DaemonClient(daemon.Url);
        await client.Submit(Book("x", "06:00 07:00"), Stop);
        var demand = await client.GetDemand("x", Stop);

        var status = JsonSerializer.SerializeToElement(await client.GetStatus(Stop));
        var booking = JsonSerializer.SerializeToElement(demand!.Booking);
        var whole = JsonSerializer.SerializeToElement(demand);

        Assert.Equal("2030-01-07T06:00:00Z", status.GetProperty("time").GetString());
        Assert.Equal("2030-01-07T07:00:00Z", booking.GetProperty("tearDown").GetString());
        Assert.Equal("none", whole.GetProperty("booking").GetProperty("protection").GetString());
        Assert.Equal(Given.Time("07:00"), whole.Deserialize<DemandState>()!.Booking!.TearDown);
    }

    [Fact]
    public async Task A_circuit_in_the_state_has_the_backup_and_the_tags_that_a_controller_needs()
    {
        await using var daemon = await Start();
        using var client = new DaemonClient(daemon.Url);
        var tags = JsonElement.Parse("""{"port":7}""");
        await client.Submit(Book("x", "06:00 07:00") with { Protection = Protection.Dedicated, Tags = tags }, Stop);

        var circuit = Assert.Single((await client.GetState(Stop)).Circuits);

        Assert.Equal(["A-C 0", "C-B 0"], circuit.Backup!.Hops.Select(hop => $"{hop.Span} {hop.Wavelengths.Single()}"));
        Assert.Equal(7, circuit.Tags!.Value.GetProperty("port").GetInt32());
    }

    [Fact]
    public async Task A_wait_on_the_mirror_fails_where_waiting_cannot_help()
    {
        await using var daemon = await Start(token: "open-sesame");
        using var stranger = new DaemonClient(daemon.Url, "hunter2");
        using var disposed = new DaemonClient(daemon.Url, "open-sesame");
        disposed.Dispose();

        var refusal = await Assert.ThrowsAsync<DaemonException>(() => AwaitAnything(stranger));
        await Assert.ThrowsAsync<ObjectDisposedException>(() => AwaitAnything(disposed));

        Assert.Contains("needs its token", refusal.Message);

        static async Task AwaitAnything(DaemonClient client)
        {
            using var mirror = new CircuitMirror(client);
            await mirror.When(_ => true, Stop).WaitAsync(Wait.Patience, Stop);
        }
    }

    [Fact]
    public async Task A_failure_says_whether_it_may_pass_and_holds_no_token()
    {
        await using var daemon = await Start(token: "open-sesame");
        using var stranger = new DaemonClient(daemon.Url, "hunter2");
        using var lost = new DaemonClient($"http://127.0.0.1:{Loopback.FreePort()}");
        using var client = new DaemonClient(daemon.Url, "open-sesame");

        var refused = await Assert.ThrowsAsync<DaemonException>(() => stranger.GetStatus(Stop));
        var away = await Assert.ThrowsAsync<DaemonException>(() => lost.GetState(Stop));
        var other = await Assert.ThrowsAsync<DaemonException>(
            async () => await client.Follow(new("old", 0), Stop).FirstAsync(Stop));

        Assert.Equal((false, true, false, true), (refused.MayPass, away.MayPass, other.MayPass, other.IsNewStream));
        Assert.Contains("needs its token", refused.Message);
        Assert.DoesNotContain("hunter2", refused.ToString());
        Assert.Throws<ArgumentException>(() => new DaemonClient("amqp://localhost"));
        Assert.Throws<ArgumentException>(() => new DaemonClient(daemon.Url, "two\nlines"));
    }

    [Fact]
    public async Task The_mirror_follows_the_lit_circuits_through_a_restart_and_into_a_new_stream()
    {
        using var folder = new ScratchFolder();
        var url = $"http://127.0.0.1:{Loopback.FreePort()}";
        using var client = new DaemonClient(url);
        using var mirror = new CircuitMirror(client);

        await using (var daemon = await Start(folder["store.db"], url: url))
        {
            await daemon.Send(Book("x", "06:00 07:00"));
            await Shows("x");
            await daemon.Send(Book("y", "06:00 09:00"));
            await Shows("x", "y");
        }
        await Wait.Until(() => !mirror.IsLive);
        await using (var daemon = await Start(folder["store.db"], url: url))
        {
            await daemon.Send(Advance("08:00"));
            await Shows("y");
        }
        await using var other = await Start(url: url);
        await other.Send(Book("z", "06:00 07:00"));

        Assert.Equal((await client.GetStatus(Stop)).Position, (await Shows("z")).Position);
        await Wait.Until(() => mirror.IsLive);

        Task<LitCircuits> Shows(params string[] demands) => mirror
            .When(lit => lit.ById.Values.Select(circuit => circuit.Demand).Order().SequenceEqual(demands), Stop)
            .WaitAsync(Wait.Patience, Stop);
    }
}
