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
