using System.Text;
using MassTransit;
using MassTransit.Testing;
using Microsoft.Extensions.DependencyInjection;
using RabbitMQ.Client;

namespace Simulator.Daemon.Tests;

public sealed class EnvelopeTests
{
    [Fact]
    public async Task What_MassTransit_sends_is_unwrapped_with_the_envelopes_id()
    {
        var stop = TestContext.Current.CancellationToken;
        await using var services = new ServiceCollection()
            .AddMassTransitTestHarness(RunningBus.KeepPrivate)
            .BuildServiceProvider();
        var harness = await services.StartTestHarness();
        var arriving = await harness.ConnectPublishHandler<CancelDemand>(_ => true);

        await harness.Bus.Publish(new CancelDemand("x"), stop);

        var message = await arriving;
        var request = Request.Read(message.ReceiveContext.Body.GetBytes(), new BasicProperties());
        Assert.Equal(new CancelDemand("x") { MessageId = message.MessageId.ToString() }, request.Command);
        Assert.False(request.WantsAnswer);
    }

    [Theory]
    [InlineData("CancelDemand", """{"id":"x"}""", """{"type":"demand.cancel","id":"x","messageId":"outer"}""")]
    [InlineData(
        "OptimizePlan", """{"type":null,"messageId":"own"}""", """{"type":"plan.optimize","messageId":"own"}""")]
    [InlineData("Fail", """{"type":"node.fail","id":"A"}""", """{"type":"node.fail","id":"A","messageId":"outer"}""")]
    [InlineData("Command", """{"type":"plan.optimize"}""", """{"type":"plan.optimize","messageId":"outer"}""")]
    public void An_envelope_gives_its_type_and_id_to_a_command_that_has_none(
        string record, string message, string bare) =>
        Assert.Equal(CommandJson.Read(Encoding.UTF8.GetBytes(bare)), Unwrap(record, message).Command);

    [Theory]
    [InlineData("BookTable", """{"id":"x"}""", "'Simulator.Contracts:BookTable' is unknown")]
    [InlineData("Fail", """{"id":"A"}""", "type is missing")]
    [InlineData("CancelDemand", """{"type":"span.remove","id":"x"}""", "cannot have the type 'span.remove'")]
    [InlineData("CancelDemand", """{"id":"x","idd":1}""", "'idd' is unknown")]
    [InlineData("CancelDemand", "[]", "not a JSON object")]
    public void An_envelope_that_holds_no_command_is_refused_with_the_cause(string record, string message, string cause)
    {
        var invalid = Assert.IsType<InvalidCommand>(Unwrap(record, message).Command);

        Assert.Contains(cause, invalid.Fault);
        Assert.Equal("outer", invalid.MessageId);
    }

    [Theory]
    [InlineData("rabbitmq://localhost/answers?temporary=true", "answers")]
    [InlineData("rabbitmqs://elsewhere.invalid:5671/other/answers", "answers")]
    [InlineData("queue:answers", "answers")]
    [InlineData("exchange:sldsim.events", null)]
    [InlineData("queue:sldsim.commands", null)]
    [InlineData("http://elsewhere.invalid/answers", null)]
    [InlineData("rabbitmq://localhost/", null)]
    [InlineData("no address", null)]
    public void Only_the_name_in_a_response_address_counts_and_never_one_of_the_daemons_own(
        string address, string? name)
    {
        var request = Unwrap("OptimizePlan", "{}", address);

        var reply = Assert.Single(request.RepliesWith(new Answer()));

        Assert.Equal(name, reply.FaultUnder(BusNames.Usual) is null ? reply.Address : null);
    }

    private static Request Unwrap(string record, string message, string responseAddress = "queue:answers")
    {
        var envelope = $$"""
            {"messageId":"outer","responseAddress":"{{responseAddress}}",
             "messageType":["urn:message:Simulator.Contracts:{{record}}"],"message":{{message}}}
            """;
        return Request.Read(Encoding.UTF8.GetBytes(envelope), new BasicProperties());
    }
}
