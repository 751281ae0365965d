using System.Text;
using MassTransit;
using MassTransit.Testing;
using Microsoft.Extensions.DependencyInjection;

namespace Simulator.Daemon.Tests;

public sealed class IntakeTests
{
    [Theory]
    [InlineData("{\"type\":\"plan.optimize\"}", "plan.optimize")]
    [InlineData("\uFEFF{\r\n  \"type\": \"plan.optimize\"\r\n}\r\n", "plan.optimize")]
    [InlineData(
        "{\"type\":\"plan.optimize\"}\r\n\r\nnonsense\n {\"type\":\"plan.optimize\"}",
        "plan.optimize invalid plan.optimize")]
    [InlineData("{\n  \"type\": \"plan.optimize\",\n", "invalid")]
    [InlineData("[\n{\"type\":\"plan.optimize\"}\n]", "invalid")]
    [InlineData("", "invalid")]
    public void A_body_is_one_command_on_any_number_of_lines_or_a_command_on_each(string body, string types)
    {
        var commands = CommandBodies.Parse(Encoding.UTF8.GetBytes(body));

        Assert.Equal(types.Split(' '), commands.Select(command => command.Type));
    }

    [Fact]
    public void Deliveries_are_passed_on_in_the_order_of_their_tags_and_none_before_its_turn()
    {
        var passed = new List<ulong>();
        var order = new DeliveryOrder<ulong>(passed.Add);
        foreach (var tag in new ulong[] { 3, 1, 5, 2 })
            order.Add(tag, tag);
        Assert.Equal([1, 2, 3], passed);
    }

    [Fact]
    public async Task A_message_is_done_with_only_once_its_command_is_stored()
    {
        var stop = TestContext.Current.CancellationToken;
        var inbox = new Inbox();
        var intake = new CommandIntake(inbox, stop);
        Task? handling = null;
        await using var services = new ServiceCollection().AddMassTransitTestHarness(bus =>
        {
            RunningBus.KeepPrivate(bus);
            bus.UsingInMemory((_, memory) =>
                memory.ReceiveEndpoint("commands", endpoint => RawBodies.Receive(endpoint, Handle)));
        }).BuildServiceProvider();
        var harness = await services.StartTestHarness();
        var outlet = new RawOutlet(await harness.Bus.GetSendEndpoint(new Uri("queue:commands")));

        await outlet.Send([.. "not JSON"u8], "", stop);
        await Wait.Until(() => handling is not null);
        var submission = Assert.IsType<Submission>(inbox.TryTake());
        Assert.IsType<InvalidCommand>(Assert.Single(submission.Commands));
        Assert.False(handling!.IsCompleted);

        submission.Confirm();
        await handling.WaitAsync(Wait.Patience, stop);

        Task Handle(ConsumeContext message)
        {
            handling = intake.Take(message);
            return handling;
        }
    }

    [Theory]
    [InlineData("nonsense")]
    [InlineData("null")]
    [InlineData("""{"changes":0}""")]
    [InlineData("""{"changes":9,"moves":[]}""")]
    [InlineData("""{"changes":0,"moves":[{"demand":"x"}]}""")]
    public void A_workers_answer_that_is_no_proposal_never_reaches_the_writer(string answer)
    {
        var state = new BookingEngine(Served.Triangle, new(), new()).Start(default);
        Assert.Throws<JobException>(() => ReplanJob.ReadResult(Encoding.UTF8.GetBytes(answer), state));
    }
}
