using MassTransit;
using RabbitMQ.Client;
using Simulator.Contracts;
using Simulator.Daemon;

namespace Simulator.EndToEnd.Tests;

public sealed class ReplyTests(PrivateRabbit rabbit) : ProcessTest
{
    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    [Fact]
    public async Task Each_reply_goes_where_it_was_asked_for_and_a_bad_address_holds_nothing_up()
    {
        var daemon = await Serve(Manual(On(rabbit.Start())));
        var subscriber = Own(await Subscriber.Start(rabbit.Url, Name));
        var client = Own(await PlainClient.Connect(rabbit.Url, Name));
        var answers = await client.Declare("answers");
        var full = await client.Declare("full", ("x-max-length", 0), ("x-overflow", "reject-publish"));
        await daemon.Connected();
        (string Id, string Command)[] requests =
        [
            ("new", Submit("x")),
            ("again", Submit("x")),
            ("bad", "nonsense"),
            ("later", Submit("y", ""","at":"2030-01-07T01:00:00Z" """)),
        ];

        foreach (var queue in new[] { "nowhere", "amq.rabbitmq.reply-to.gone", full, $"{Name}.commands" })
            await client.Send("""{"type":"clock.set","speed":0}""", new BasicProperties { ReplyTo = queue });
        foreach (var address in new[] { "exchange:nowhere", $"exchange:{Name}.events", "no address" })
            await client.Send(Enveloped("OptimizePlan", address));
        foreach (var (id, command) in requests)
            await client.Send(command, new BasicProperties { ReplyTo = answers, CorrelationId = id });
        await client.Send(Enveloped("Unheard", $"queue:{answers}"));

        var replies = new List<(string? Id, string Body)>();
        foreach (var _ in requests)
        {
            var (body, properties) = await client.Take(answers);
            replies.Add((properties.CorrelationId, body.ToJsonString()));
        }
        var events = (await subscriber.WaitFor(4)).Select(json => JsonNode.Parse(json)!.ToJsonString()).ToList();
        Assert.Equal(
            [
                ("new", $$"""{"events":[{{events[0]}},{{events[1]}}]}"""),
                ("again", $$"""{"events":[{{events[0]}},{{events[1]}}],"repeated":true}"""),
                ("bad", $$"""{"events":[{{events[2]}}]}"""),
                ("later", """{"events":[]}"""),
            ],
            replies);
        var described = await Descriptions.Of(daemon);
        Assert.All(replies, reply => Assert.True(described.AllowsReply(reply.Body)));
        var (refusal, _) = await client.Take(answers);
        Assert.Contains("'Simulator.Contracts:Unheard' is unknown", (string?)refusal["message"]!["message"]);
        await Wait.Until(async () => await daemon.Metric("sldsim_dropped_replies_total") == 5);
    }

    [Fact]
    public async Task A_request_client_gets_the_main_event_or_all_of_them_and_never_waits_in_vain()
    {
        var daemon = await Serve(Manual(["--clock", "1x", .. On(rabbit.Start())]));
        await daemon.Connected();
        await using var bus = await RunningBus.Start(registration => registration.UsingRabbitMq(Configure), Stop);
        var tearDown = Instant.Parse("2030-01-08T00:00:00Z");
        var demand = new SubmitDemand("x", "Paris", "Berlin") { TearDown = tearDown, MessageId = "m" };

        var booked = await Ask<SubmitDemand>()
            .GetResponse<DemandAccepted, DemandRejected, CommandRefused>(demand, Stop);
        var repeat = await Ask<SubmitDemand>().GetResponse<CommandAnswer>(demand, Stop);
        var searched = await Ask<OptimizePlan>().GetResponse<CommandAnswer>(new OptimizePlan(), Stop);
        var cancelled = await Ask<CancelDemand>().GetResponse<DemandCancelled>(new CancelDemand("x"), Stop);
        var unknown = await Ask<BookTable>().GetResponse<CommandRefused>(new BookTable(Seats: 2), Stop);
        var direct = bus.Control.CreateReplyToClientFactory().CreateRequestClient<Repair>(Commands, Wait.Patience);
        var idle = await direct.GetResponse<CommandAnswer>(new Repair(Part.Span, "Paris-Lyon"), Stop);
        var unaccepted = await Assert.ThrowsAsync<RequestFaultException>(
            () => Ask<CancelDemand>().GetResponse<DemandCancelled>(new CancelDemand("nobody"), Stop));

        Assert.Equal("x", Assert.IsType<DemandAccepted>(((Response)booked).Message).Demand);
        Assert.True(repeat.Message.Repeated);
        Assert.Equal(["demand.accepted", "circuit.up"], repeat.Message.Events.Select(each => each.Type));
        Assert.False(searched.Message.Repeated);
        Assert.Equal("x", cancelled.Message.Demand);
        Assert.Contains("ReplyTests+BookTable' is unknown", unknown.Message.Message);
        Assert.Empty(idle.Message.Events);
        Assert.Contains("was refused", unaccepted.Message);

        IRequestClient<T> Ask<T>() where T : class => bus.Control.CreateRequestClient<T>(Commands, Wait.Patience);
    }

    private Uri Commands => new($"queue:{Name}.commands");

    private static string Enveloped(string record, string responseAddress) => $$$"""
        {"responseAddress":"{{{responseAddress}}}",
         "messageType":["urn:message:Simulator.Contracts:{{{record}}}"],"message":{}}
        """;

    private void Configure(IBusRegistrationContext context, IRabbitMqBusFactoryConfigurator bus) =>
        bus.Host(new Uri(rabbit.Url));

    public sealed record BookTable(int Seats);
}
