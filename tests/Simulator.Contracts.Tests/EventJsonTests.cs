using System.Text;
using System.Text.Json;

namespace Simulator.Contracts.Tests;

public class EventJsonTests
{
    [Theory]
    [InlineData("""{"seq":1,"time":"2030-01-07T06:00:00Z","type":"demand.accepted","command":"m","demand":"x","source":"A","destination":"B","lightpaths":1,"setUp":"2030-01-07T08:00:00Z","tearDown":"2030-01-07T09:00:00Z","protection":"shared","route":["A-B"],"wavelengths":[0],"backup":{"route":["A-C","C-B"],"wavelengths":[2]},"tags":{"k":1}}""")]
    [InlineData("""{"seq":2,"time":"2030-01-07T08:00:00Z","type":"circuit.up","demand":"x","circuit":"c2","hops":[{"span":"A-B","from":"A","to":"B","wavelengths":[0]}],"cause":"a-later-cause"}""")]
    [InlineData("""{"seq":3,"time":"2030-01-07T08:00:00Z","type":"spectrum.defragmented","slots":4}""")]
    public void An_event_is_written_as_it_was_read(string json) =>
        Assert.Equal(json, Encoding.UTF8.GetString(EventJson.Write(Read(json))));

    [Fact]
    public void Every_kind_of_event_can_be_read()
    {
        var kinds = typeof(Event).Assembly.GetTypes()
            .Where(type => type.IsSubclassOf(typeof(Event)) && !type.IsAbstract && type != typeof(UnknownEvent));

        var events = EventJson.Types.Keys.Select(type => Read($$"""{"type":"{{type}}"}""")).ToList();

        Assert.Equal(EventJson.Types.Keys, events.Select(@event => @event.Type));
        Assert.Equal(kinds.ToHashSet(), [.. events.Select(@event => @event.GetType())]);
    }

    [Theory]
    [InlineData("""{"seq":2,"time":"2030-01-07T08:00:00Z","type":"circuit.up","command":"m","demand":"x","circuit":"c2","hops":[{"span":"A-B","from":"A","to":"B","wavelengths":[0,7]},{"span":"\u00e9","from":"B","to":"C","wavelengths":[]}],"cause":"change","duplex":true,"tags":{"k":[1]}}""")]
    [InlineData("""{"seq":3,"time":"2030-01-07T08:00:00.250Z","type":"circuit.down","demand":"x","circuit":"c2","cause":"failure","replacedBy":"c4"}""")]
    public void The_quick_reader_of_circuits_agrees_with_the_serializer_whatever_is_cut_out_or_mistyped(string json)
    {
        var edits =
            from start in Enumerable.Range(0, json.Length)
            from length in Enumerable.Range(0, Math.Min(20, json.Length - start + 1))
            from typed in length <= 1 ? ["", "9", "}"] : new[] { "" }
            select Encoding.UTF8.GetBytes(json[..start] + typed + json[(start + length)..]);

        Assert.NotNull(CircuitEventReader.TryRead(Encoding.UTF8.GetBytes(json)));
        foreach (var edit in edits)
        {
            if (CircuitEventReader.TryRead(edit) is not { } quick)
                continue;

            var type = EventJson.Types[MessageJson.TypeOf(edit)];
            var plain = (Event)JsonSerializer.Deserialize(edit, type, MessageJson.Options)!;
            Assert.Equal(EventJson.Write(plain), EventJson.Write(quick));
            Assert.Equal(Instant.Parse(JsonElement.Parse(edit).GetProperty("time").GetString()!), quick.Time);
        }
    }

    private static Event Read(string json) => EventJson.Read(Encoding.UTF8.GetBytes(json));
}
