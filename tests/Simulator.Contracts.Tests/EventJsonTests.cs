using System.Text;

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

    private static Event Read(string json) => EventJson.Read(Encoding.UTF8.GetBytes(json));
}
