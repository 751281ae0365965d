using System.Text;
using Simulator.Contracts;

namespace Simulator.Formats.Tests;

public sealed class EventFileTests : IDisposable
{
    private const string Down = """{"seq":1,"time":"2030-01-07T08:00:00Z","type":"span.down","span":"Köln-B"}""";
    private const string Up = """{"type":"span.up","span":"Köln-B","time":"2030-01-07T09:00:00Z","seq":2}""";
    private const string Later = """{"seq":3,"time":"2030-01-07T10:00:00Z","type":"of.a.later.release"}""";

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("utf-8", false)]
    [InlineData("utf-16", false)]
    [InlineData("utf-8", true)]
    public void Events_are_read_as_a_shell_or_an_editor_saved_them(string encodingName, bool isPacked)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        byte[] bytes = [.. encoding.Preamble, .. encoding.GetBytes($"{Down}\r\n\r\n  {Up}\r\n{Later}")];
        File.WriteAllBytes(folder["events"], isPacked ? Reading.Gzip(bytes) : bytes);

        var events = EventFile.Read(folder["events"]).ToList();

        Assert.Equal(["span.down", "span.up", "of.a.later.release"], events.Select(each => each.Type));
        Assert.Equal(new SpanUp("Köln-B") { Seq = 2, Time = Given.Time("09:00") }, events[1]);
    }

    [Fact]
    public void The_last_event_comes_with_the_wanted_ones_however_long_the_lines_are()
    {
        var longLine = Down.Replace("Köln-B", new string('x', 1 << 20));
        var path = folder.Write("events", $"{longLine}\n{Up}\n{Later}\n\n");

        var events = EventFile.Read(path, isWanted: (type, _) => type == "span.down");

        Assert.Equal([1, 3], events.Select(each => each.Seq));
    }

    [Theory]
    [InlineData($"{Down}\n\n{Later}", "line 3: there is a gap in the events: seq 2 is missing")]
    [InlineData(Later, "line 1: there is a gap in the events: seq 1 to 2 are missing")]
    [InlineData($"{Down}\n{Up}\n{Down}", "line 3: seq goes from 2 back to 1")]
    [InlineData($"{Down}\n{{\"seq\":2,\"ti", "line 2: this line is cut short")]
    [InlineData("id,source,destination", "line 1: this is no event")]
    [InlineData("""{"type":"span.fail","id":"A-B"}""", "line 1: this is no event")]
    [InlineData("""{"seq":1,"type":"span.up","time":"noon"}""", "line 1: this event cannot be read at 'time'")]
    [InlineData("""{"seq":1,"type":"circuit.up","demand":"x","circuit":"c1","hops":[{}]}""", "lacks a whole 'hops'")]
    [InlineData($$"""{{Down}}{{"\n"}}{"seq":2,"time":"2030-01-06T08:00:00Z","type":"span.up"}""", "line 2: the time goes")]
    public void What_is_not_one_whole_stream_is_refused_by_line(string text, string fault)
    {
        var path = folder.Write("events", text);

        var refusal = Assert.Throws<InputException>(() => EventFile.Read(path).ToList());

        Assert.Contains(fault, refusal.Message);
    }
}
