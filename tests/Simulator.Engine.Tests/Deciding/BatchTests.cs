using static Simulator.Engine.Tests.EventText;
using static Simulator.Engine.Tests.ManualEngine;

namespace Simulator.Engine.Tests;

public class BatchTests
{
    [Fact]
    public void A_batch_is_booked_whole_or_not_at_all()
    {
        var engine = new ManualEngine("A-B", 2);

        var refused = Only<CommandRefused>(engine.Send(Of("xyz")));

        Assert.Equal((Reason.NoCapacity, "batch"), (refused.Reason, refused.CommandType));
        Assert.StartsWith("commands[2]: 'z' would be rejected.", refused.Message);
        Assert.Equal(["demand.accepted x", "demand.accepted y"], InShort(engine.Send(Of("xy"))));
    }

    [Fact]
    public void Its_commands_do_what_they_would_one_by_one()
    {
        Command[] commands =
        [
            Submit("x", "A B", "06:00 10:00"),
            Submit("y", "A B", "11:00 12:00"),
            new Fail(Part.Span, "A-B"),
            new CancelDemand("x"),
            Submit("z", "A B", "06:00 10:00"),
        ];

        var singly = new ManualEngine("A-B A-C C-B", 1).Send(commands);
        var together = new ManualEngine("A-B A-C C-B", 1).Send(new CommandBatch([.. commands]));

        Assert.Equal(Json(singly), Json(together));
    }

    [Theory]
    [InlineData("""[]""", "from 1 to 1,000 commands")]
    [InlineData("""[{"type":"batch","commands":[{"type":"plan.optimize"}]}]""", "commands[0]: A batch cannot hold a batch.")]
    [InlineData("""[{"type":"plan.optimize"},{"type":"demand.cancel"}]""", "commands[1]: id is missing")]
    [InlineData("""[{"type":"plan.optimize","at":"2030-01-08T00:00:00Z"}]""", "at belongs to the batch")]
    [InlineData("""[{"type":"clock.set","speed":1}]""", "cannot hold clock.set")]
    public void What_is_no_batch_is_refused_with_the_cause(string commands, string cause)
    {
        var json = System.Text.Encoding.UTF8.GetBytes($$"""{"type":"batch","commands":{{commands}}}""");

        var refused = Only<CommandRefused>(new ManualEngine("A-B", 1).Send(CommandJson.Read(json)));

        Assert.Equal(Reason.Invalid, refused.Reason);
        Assert.Contains(cause, refused.Message);
    }

    [Fact]
    public void A_batch_past_the_limit_is_refused()
    {
        var batch = new CommandBatch([.. Enumerable.Repeat(new OptimizePlan(), 1001)]);
        Assert.Equal(["command.refused invalid"], InShort(new ManualEngine("A-B", 1).Send(batch)));
    }

    private static CommandBatch Of(string ids) => new([.. ids.Select(id => Submit($"{id}", "A B", "08:00 10:00"))]);
}
