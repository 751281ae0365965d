using Simulator.Planning.Algorithms;
using Simulator.Testing.Streams;
using static Simulator.Daemon.Tests.Served;

namespace Simulator.Daemon.Tests;

/// <summary>What falls due is done on time, and a stop is heard, while a command is at work.</summary>
public sealed class LongCommandTests
{
    private const int Probes = 40;
    private const int BatchSize = 50;

    private static readonly Instant CommandsCome = SlowWriter.Start + TimeSpan.FromMinutes(1);
    private static readonly TimeSpan BetweenProbes = TimeSpan.FromMilliseconds(250);

    /// <summary>On the writer's own clock, which no load on the machine moves.</summary>
    private static readonly TimeSpan OnTime = TimeSpan.FromMilliseconds(60);

    private static CommandBatch LongBatch =>
        new([.. Enumerable.Range(0, BatchSize).Select(each => Unnamed($"x{each}"))]);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Set_ups_come_on_time_during_a_long_batch_which_is_still_booked_in_one_instant(bool waits)
    {
        using var writer = WithProbes(timeToAccept: TimeSpan.FromMilliseconds(20), waits ? LongBatch : null);

        if (!waits)
            writer.Send(LongBatch);

        var events = writer.Stored.ConvertAll(each => each.Event);
        var ofBatch = events.OfType<DemandAccepted>().Where(each => each.Demand.StartsWith('x')).ToList();
        Assert.Equal(BatchSize, ofBatch.Count);
        Assert.Single(ofBatch.DistinctBy(each => each.Time));
        Assert.Equal(1, writer.DecisionsOvertaken);
        Assert.InRange(events.Count(each => each is CircuitUp && each.Seq < ofBatch[0].Seq), 8, Probes - 1);
        AssertOnTimeAndSound(writer);
    }

    [Fact]
    public void A_long_batch_during_which_nothing_falls_due_is_decided_once()
    {
        using var writer = new SlowWriter { TimeToAccept = TimeSpan.FromMilliseconds(20) };

        Assert.Equal(BatchSize, writer.Send(LongBatch).Length);
        Assert.Equal(0, writer.DecisionsOvertaken);
    }

    [Fact]
    public void Set_ups_come_between_the_slices_of_a_series_and_are_no_part_of_its_answer()
    {
        using var writer = WithProbes(timeToAccept: TimeSpan.Zero, waiting: null);
        var series = new SubmitDemand("series", "C", "B")
        {
            SetUp = Given.Time("08:00"),
            Duration = TimeSpan.FromMinutes(1),
            Repeat = new Repeat("* * * * *", Given.Time("16:00")),
        };

        var answer = writer.Send(series);

        Assert.Equal(8 * 60, answer.Length);
        Assert.All(answer, each => Assert.IsType<DemandAccepted>(each));
        var setUps = writer.Stored.Select(each => each.Event).OfType<CircuitUp>();
        Assert.Contains(setUps, up => up.Seq > answer[0].Seq && up.Seq < answer[^1].Seq);
        Assert.Equal(0, writer.DecisionsOvertaken);
        AssertOnTimeAndSound(writer);
    }

    [Fact]
    public void Commands_that_wait_keep_their_order_behind_a_long_one()
    {
        var cancel = new CancelDemand("x0") { At = CommandsCome + BetweenProbes };
        using var writer = WithProbes(TimeSpan.FromMilliseconds(20), LongBatch, alsoWaiting: cancel);

        Assert.Contains(writer.Stored, each => each.Event is DemandCancelled { Demand: "x0" });
    }

    [Fact]
    public void Set_ups_stay_on_time_where_one_long_command_has_held_up_the_next()
    {
        using var writer = new SlowWriter();
        var second = new CommandBatch([.. Enumerable.Range(0, BatchSize).Select(each => Unnamed($"y{each}"))]);
        writer.Send(
            Book("probe") with { SetUp = CommandsCome + TimeSpan.FromSeconds(3) },
            LongBatch with { At = CommandsCome },
            second with { At = CommandsCome + BetweenProbes });
        writer.TimeToAccept = TimeSpan.FromMilliseconds(40);

        writer.WakeAt(CommandsCome);
        writer.Send(new CancelDemand("y0"));

        Assert.Contains(writer.Stored, each => each.Event is CircuitUp { Demand: "probe" });
        AssertOnTimeAndSound(writer);
    }

    [Fact]
    public void A_clock_that_is_set_back_during_a_long_command_is_not_waited_for()
    {
        using var writer = WithProbes(timeToAccept: TimeSpan.FromMilliseconds(20), waiting: null);
        writer.AcceptsUntilSetBack = BatchSize + 1;

        Assert.Equal(BatchSize, writer.Send(LongBatch).Length);
        Assert.Equal(2, writer.DecisionsOvertaken);
    }

    [Fact]
    public void After_a_time_away_slow_commands_that_waited_still_get_their_own_instants()
    {
        using var writer = new SlowWriter();
        writer.Send(
            Book("first", "07:00 07:10") with { At = Given.Time("06:50") },
            Book("second", "07:30 07:40") with { At = Given.Time("07:20") });
        writer.TimeToAccept = TimeSpan.FromMilliseconds(500);

        writer.WakeAt(Given.Time("09:00"));

        var setUps = writer.Stored.Select(each => each.Event).OfType<CircuitUp>();
        Assert.Equal([Given.Time("07:00"), Given.Time("07:30")], setUps.Select(up => up.Time));
    }

    [Fact]
    public async Task A_writer_that_is_stuck_shows_in_health_lights_what_is_due_and_hears_a_stop()
    {
        var endless = new EndlessSearch();
        Catalogue.Add(endless);
        var options = new PlanningOptions { Algorithm = endless.Name };
        var daemon = await Start(options: options, longestQuietWait: TimeSpan.FromMilliseconds(20));
        Task<Answer> asking;
        await using (daemon)
        {
            var soon = Book("soon") with { SetUp = Given.Time("06:00") + TimeSpan.FromMilliseconds(300) };
            await daemon.Send(Book("later"), soon);

            // On the manual clock a re-plan runs on the writer, even once that clock has been set going.
            asking = daemon.Api.Submit([new SetClock(1), new OptimizePlan()]);
            await endless.Started.Task.WaitAsync(Wait.Patience, TestContext.Current.CancellationToken);

            await Wait.Until(() => daemon.Api.State.Lit.Count == 1);
            await Wait.Until(async () => await daemon.Trouble("writer-stuck") is not null);
            Assert.Equal(HttpStatusCode.ServiceUnavailable, await daemon.StatusOf("GET /health/ready"));
            Assert.Equal(HttpStatusCode.OK, await daemon.StatusOf("GET /health/live"));
        }

        Assert.True(await endless.WasStopped.Task);
        await Assert.ThrowsAsync<NotServingException>(() => asking);
    }

    [Fact]
    public async Task A_stored_command_that_never_ends_keeps_no_daemon_from_starting_or_stopping()
    {
        using var folder = new ScratchFolder();
        var endless = new EndlessSearch();
        Catalogue.Add(endless);
        var options = new PlanningOptions { Algorithm = endless.Name };
        var due = Given.Time("06:00") + TimeSpan.FromMilliseconds(1);
        await using (var first = await Start(folder["store.db"], options: options))
        {
            await first.Send(Book("x"), new OptimizePlan { At = due }, new SetClock(1));
            await endless.Started.Task.WaitAsync(Wait.Patience, TestContext.Current.CancellationToken);
        }

        await using var second = await Start(folder["store.db"], options: options);

        Assert.Equal(HttpStatusCode.OK, await second.StatusOf("GET /health/ready"));
        Assert.IsType<OptimizePlan>(Assert.Single(second.Api.State.Waiting));
    }

    private static Command Unnamed(string id) => Book(id) with { MessageId = null };

    /// <summary>A writer that has been woken just before its probes' set-ups begin.</summary>
    private static SlowWriter WithProbes(TimeSpan timeToAccept, Command? waiting, params Command[] alsoWaiting)
    {
        var writer = new SlowWriter();
        for (var probe = 1; probe <= Probes; probe++)
            writer.Send(Book($"probe{probe}") with { SetUp = CommandsCome + probe * BetweenProbes });
        if (waiting is not null)
            writer.Send([waiting with { At = CommandsCome }, .. alsoWaiting]);

        writer.TimeToAccept = timeToAccept;
        writer.WakeAt(CommandsCome);
        return writer;
    }

    private static void AssertOnTimeAndSound(SlowWriter writer)
    {
        var setUps = writer.Stored.Where(each => each.Event is CircuitUp);
        Assert.All(setUps, up => Assert.InRange(up.Lateness, TimeSpan.Zero, OnTime));

        writer.WakeAt(Given.Time("23:00"));
        var audit = new StreamAudit(Triangle.WithWavelengths(100));
        writer.Stored.ForEach(each => audit.Take(each.Event));
        audit.CheckEnd();
    }
}
