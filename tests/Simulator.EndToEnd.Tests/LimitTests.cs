using System.Net;

namespace Simulator.EndToEnd.Tests;

/// <summary>
/// Each limit, just inside and just past, against a daemon whose heap is capped. A hang fails by the client's time
/// limit.
/// </summary>
public sealed class LimitTests : ProcessTest
{
    private const int HeapMebibytes = 256;

    [Fact]
    public async Task Commands_at_each_limit_are_taken_and_those_past_it_are_refused()
    {
        var daemon = await ServeCapped(Manual("--wavelengths", "4096", "--algorithm", "first-fit"));
        var widest = Submit("wide", ""","lightpaths":4096""").Replace("Paris", "Venice").Replace("Berlin", "Milan");
        (string Inside, string Past, string Words)[] limits =
        [
            (Padded("size", 1 << 20), Padded("size+", (1 << 20) + 1), "1 MiB"),
            (Submit("depth", Nested(31)), Submit("depth+", Nested(32)), "depth"),
            (Book(new string('i', 200), "2030-01-08"), Book(new string('i', 201), "2030-01-08"), "200"),
            (widest, Submit("wide+", ""","lightpaths":4097"""), "096"),
            (Book("far", "2040-01-07"), Book("far+", "2040-01-08"), "10 years"),
            (Series("series", 10_000), Series("series+", 10_001), "10,000"),
            (Span("fat", 4096), Span("fat+", 4097), "096"),
        ];

        foreach (var (inside, past, words) in limits)
        {
            Assert.Matches("^(demand.accepted|span.added)$", Field((await Answer(daemon, inside))[0], "type"));
            var refusal = Assert.Single(await Answer(daemon, past));
            Assert.Equal("invalid", Field(refusal, "reason"));
            Assert.Contains(words, Field(refusal, "message"));
        }
    }

    [Fact]
    public async Task Bodies_far_past_the_limits_are_refused_within_the_cap()
    {
        var daemon = await ServeCapped(Manual());
        daemon.Http.DefaultRequestHeaders.ExpectContinue = true;

        foreach (var body in new[] { new string(' ', 33 << 20), string.Concat(Enumerable.Repeat("{}\n", 10_000_000)) })
            Assert.Equal(HttpStatusCode.RequestEntityTooLarge, (await daemon.Post(body)).Status);
        string[] malformed = [new('[', 1 << 20), new('[', 30 << 20), Series("endless", 5_000_000)];
        foreach (var body in malformed)
            Assert.Equal("invalid", Field((await daemon.Post(body)).Body, "reason"));
        Assert.Equal("demand.accepted", Field((await Answer(daemon, Submit("x")))[0], "type"));
    }

    [Fact]
    public async Task The_largest_network_is_served_and_cannot_grow()
    {
        var nodes = Enumerable.Range(0, 10_000).Select(node => $$"""{"id":"n{{node}}"}""");
        var spans =
            from span in Enumerable.Range(0, 50_000)
            let a = span / 5
            let b = (a + 1 + span % 5 * 97) % 10_000
            select $$"""{"id":"s{{span}}","a":"n{{a}}","b":"n{{b}}","km":10}""";
        var json = $$"""
            {"wavelengths":8,"nodes":[{{string.Join(',', nodes)}}],"spans":[{{string.Join(',', spans)}}]}
            """;
        var network = Folder.Write("largest.json", json);
        var daemon = await ServeCapped(ManualOn(network));

        var answer = await daemon.Post($$"""
            {"type":"node.add","id":"one more"}
            {"type":"span.add","id":"one more","a":"n0","b":"n1","km":1}
            {{Submit("x").Replace("Paris", "n0").Replace("Berlin", "n5000")}}
            """);

        var types = answer.Body.TrimEnd().Split('\n').Select(each => Field(each, "type"));
        Assert.Equal(["command.refused", "command.refused", "demand.accepted", "circuit.up"], types);
    }

    private static async Task<string[]> Answer(DaemonProcess daemon, string command) =>
        (await daemon.Post(command)).Body.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    private static string Book(string id, string day) => $$"""
        {"type":"demand.submit","id":"{{id}}","source":"Paris","destination":"Lyon","tearDown":"{{day}}T00:00:00Z"}
        """;

    private static string Padded(string id, int bytes)
    {
        var command = Submit(id, ""","tags":{"pad":"#"}""");
        return command.Replace("#", new string('x', bytes - command.Length + 1));
    }

    private static string Nested(int depth) =>
        $",\"tags\":{string.Concat(Enumerable.Repeat("{\"a\":", depth))}1{new string('}', depth)}";

    private static string Span(string id, int wavelengths) =>
        $$"""{"type":"span.add","id":"{{id}}","a":"Paris","b":"Lyon","km":1,"wavelengths":{{wavelengths}}}""";

    private static string Series(string id, int occurrences)
    {
        var until = Instant.Parse("2030-01-07T00:00:00Z") + TimeSpan.FromMinutes(occurrences);
        return $$$"""
            {"type":"demand.submit","id":"{{{id}}}","source":"Berlin","destination":"Prague","duration":"PT1M",
             "repeat":{"cron":"* * * * *","until":"{{{until}}}"}}
            """;
    }

    private Task<DaemonProcess> ServeCapped(string[] arguments) =>
        Serve(arguments, start => start.Environment["DOTNET_GCHeapHardLimit"] = $"{HeapMebibytes << 20:X}");
}
