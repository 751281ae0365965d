using System.IO.Pipes;
using System.Text;

namespace Simulator.Formats.Tests;

public class CommandFileTests
{
    private const string Cancel = """{"type":"demand.cancel","id":"Köln"}""";
    private const string Optimize = """{"type":"plan.optimize"}""";

    [Theory]
    [InlineData(Optimize, InputKind.Commands)]
    [InlineData("not a command\n" + Optimize, InputKind.Commands)]
    [InlineData("source,destination,start,end,rate", InputKind.Demands)]
    [InlineData("time,source,destination,rate,duration", InputKind.Demands)]
    [InlineData("time,from,to,rate", InputKind.Trace)]
    [InlineData("Traffic A>B\ntime,A>B", InputKind.Trace)]
    [InlineData(Samples.SndlibXml, InputKind.Demands)]
    public void The_content_tells_the_kind(string text, InputKind kind) =>
        Assert.Equal(kind, new Reading().Open(text).Kind);

    [Theory]
    [InlineData("utf-8", "\r\n")]
    [InlineData("utf-16", "\r\n")]
    [InlineData("iso-8859-1", "\r")]
    public void Lines_come_as_they_are_in_any_encoding(string name, string end)
    {
        var encoding = Encoding.GetEncoding(name);
        var text = string.Join(end, Cancel, "", "broken", Optimize);
        var file = Reading.Gzip([.. encoding.Preamble, .. encoding.GetBytes(text)]);

        var lines = new Reading().Open(file).ReadCommands();

        Assert.Equal([new(1, Cancel), new(3, "broken"), new(4, Optimize)], lines);
    }

    [Theory]
    [InlineData($"[\n{Optimize},\n{Cancel}\n]")]
    [InlineData($"[{Optimize},{Cancel}]")]
    [InlineData($"{{\n  \"type\":\"plan.optimize\"\n}}\n{Cancel}")]
    public void Commands_saved_as_a_list_or_over_several_lines_come_one_to_a_line(string text) =>
        Assert.Equal([Optimize, Cancel], new Reading().Open(text).ReadCommands().Select(line => line.Text));

    [Fact]
    public async Task A_line_from_a_pipe_does_not_wait_for_the_next()
    {
        using var writing = new AnonymousPipeServerStream();
        using var reading = new AnonymousPipeClientStream(PipeDirection.In, writing.ClientSafePipeHandle);
        writing.Write(Reading.Bytes(Cancel + "\n"));

        var first = Task.Run(() => InputFile.Open(reading, "pipe").ReadCommands().First());
        var line = await first.WaitAsync(TimeSpan.FromMinutes(1), TestContext.Current.CancellationToken);

        Assert.Equal(Cancel, line.Text);
    }
}
