using Simulator.Planning.Algorithms;
using static Simulator.Daemon.Tests.Served;

namespace Simulator.Daemon.Tests;

public sealed class WhatIfTests
{
    [Fact]
    public async Task A_what_if_gives_the_answer_of_the_commands_themselves_and_changes_nothing()
    {
        await using var daemon = await Start();
        await daemon.Send(Book("lit"), Book("later", "11:00 12:00"), Advance("09:00"));
        Command[] commands =
        [
            new Fail(Part.Span, "A-B"),
            Book("lit"),
            Book("new"),
            Book("new"),
            Book("too many", lightpaths: 2),
            new OptimizePlan(),
        ];
        var before = await daemon.Text("/state");

        var imagined = await daemon.Post("/what-if", commands);

        Assert.Equal(before, await daemon.Text("/state"));
        Assert.Equal(2, Types(imagined).Count(type => type == "demand.rerouted"));
        Assert.Equal(imagined, await daemon.Send(commands));
    }

    [Fact]
    public async Task A_what_if_ends_when_its_client_hangs_up()
    {
        var endless = new EndlessSearch();
        Catalogue.Add(endless);
        await using var daemon = await Start(options: new PlanningOptions { Algorithm = endless.Name });
        await daemon.Send(Book("x"));
        using var hangUp = new CancellationTokenSource();
        using var body = new ByteArrayContent(CommandJson.Write(new OptimizePlan()));

        var asking = daemon.Http.PostAsync("/what-if", body, hangUp.Token);
        await endless.Started.Task.WaitAsync(Wait.Patience, TestContext.Current.CancellationToken);
        await hangUp.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => asking);
        Assert.True(await endless.WasStopped.Task);
    }

    [Fact]
    public void A_stop_is_heard_in_the_middle_of_one_command()
    {
        using var stop = new CancellationTokenSource();
        var facts = 0;
        var settings = new EngineSettings { OnFact = _ => StopAtTheThird(), OnBug = bug => Assert.Fail(bug.Message) };
        var engine = new BookingEngine(Triangle, new PlanningOptions(), settings).StoppedBy(stop.Token);
        var batch = new CommandBatch([.. Enumerable.Range(10, 8).Select(hour => Unnamed($"{hour}:00 {hour}:30"))]);
        var state = engine.Start(Given.Time("06:00"));

        Assert.ThrowsAny<OperationCanceledException>(() => engine.Handle(state, batch, state.Now).ToList());
        Assert.Equal(3, facts);

        static Command Unnamed(string window) => Book(window[..2], window) with { MessageId = null };

        void StopAtTheThird()
        {
            facts++;
            if (facts == 3)
                stop.Cancel();
        }
    }

    [Fact]
    public async Task Looking_ahead_judges_each_command_at_its_instant_after_those_that_already_wait()
    {
        await using var daemon = await Start();
        await daemon.Send(new Fail(Part.Node, "B") { At = Given.Time("07:00") });
        Command[] commands =
        [
            Book("after the failure") with { At = Given.Time("07:30") },
            Book("before it") with { At = Given.Time("06:30") },
        ];

        Assert.Empty(await daemon.Post("/what-if", commands));
        Assert.Equal(["demand.accepted", "demand.rejected"], Types(await daemon.Post("/what-if?ahead=true", commands)));
    }
}
