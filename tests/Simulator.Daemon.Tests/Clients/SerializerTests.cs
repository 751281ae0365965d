using System.Text.Json;
using MassTransit.Serialization;

namespace Simulator.Daemon.Tests;

/// <summary>The records of the contracts, through System.Text.Json with no set-up.</summary>
public sealed class SerializerTests
{
    private const string Submit = """
        {"type":"demand.submit","id":"x","source":"A","destination":"B","setUp":"2030-01-07T08:00:00Z",
         "protection":"shared","tags":{"Name":null},"duration":"PT1H30M",
         "repeat":{"cron":"0 8 * * *","until":"2030-02-01T00:00:00Z"},"messageId":"m"}
        """;

    private const string Up = """
        {"seq":2,"time":"2030-01-07T08:00:00Z","type":"circuit.up","demand":"x","circuit":"c2",
         "hops":[{"span":"A-B","from":"A","to":"B","wavelengths":[0]}],"cause":"schedule"}
        """;

    private static readonly JsonSerializerOptions[] Options =
        [JsonSerializerOptions.Default, JsonSerializerOptions.Web, SystemTextJsonMessageSerializer.Options];

    [Theory]
    [InlineData(typeof(SubmitDemand), Submit)]
    [InlineData(typeof(Command), Submit)]
    [InlineData(typeof(List<TargetedCommand>), $$"""[{{Submit}},{"type":"risk.repair","id":"duct"}]""")]
    [InlineData(typeof(Fail), """{"type":"node.fail","id":"A"}""")]
    [InlineData(typeof(CircuitUp), Up)]
    [InlineData(typeof(Event), Up)]
    [InlineData(typeof(Event), """{"seq":3,"time":"2030-01-07T08:00:00Z","type":"spectrum.defragmented","slots":4}""")]
    [InlineData(typeof(CommandAnswer), $$"""{"events":[{{Up}}],"repeated":true}""")]
    public void A_message_is_spelt_as_the_daemon_spells_it(Type type, string json) => Assert.All(Options, options =>
    {
        var written = JsonSerializer.SerializeToNode(JsonSerializer.Deserialize(json, type, options), type, options);

        Assert.True(JsonNode.DeepEquals(JsonNode.Parse(json), written), written!.ToJsonString());
    });

    [Fact]
    public void What_is_not_the_record_asked_for_is_refused_with_the_cause()
    {
        Assert.Contains("id is missing", FaultOf<Command>("""{"type":"demand.cancel"}"""));
        Assert.Contains("is a SubmitDemand, and no CancelDemand", FaultOf<CancelDemand>(Submit));
        Assert.Contains("is a CircuitUp, and no CircuitDown", FaultOf<CircuitDown>(Up));

        static string FaultOf<T>(string json) =>
            Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<T>(json)).Message;
    }

    [Fact]
    public void Every_public_record_has_the_attribute_that_does_this()
    {
        var records = typeof(Command).Assembly.GetExportedTypes().Where(type => type.GetMethod("<Clone>$") is not null);

        Assert.Contains(typeof(Hop), records);
        Assert.DoesNotContain(records, record => !record.IsDefined(typeof(MessageJsonAttribute), inherit: false));
    }
}
