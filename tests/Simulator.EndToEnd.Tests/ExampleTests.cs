using System.Diagnostics;

namespace Simulator.EndToEnd.Tests;

/// <summary>The C# examples, which are built outside the solution from the packed packages.</summary>
public sealed class ExampleTests(Installation installed, PrivateRabbit rabbit) : ProcessTest
{
    private string SwitchesFile => Folder["switches.json"];

    [Fact]
    public void The_client_brings_no_other_part_of_the_product_and_no_solver()
    {
        var files = Directory.GetFiles(Path.GetDirectoryName(installed.Example("Booking"))!, "*.dll");

        Assert.Equal(
            [
                "Booking", "MassTransit", "MassTransit.Abstractions", "MassTransit.RabbitMqTransport",
                "RabbitMQ.Client", "Simulator.Client", "Simulator.Contracts", "Simulator.Model",
            ],
            files.Select(Path.GetFileNameWithoutExtension).Order(StringComparer.Ordinal));
    }

    [Fact]
    public async Task A_program_books_cancels_and_consumes_through_restarts_of_the_daemon_the_broker_and_itself()
    {
        var daemon = await Serve(Manual(On(rabbit.Start())));
        var program = Start("Booking", daemon, "--position", Folder["position.json"]);

        // A controller that must refuse each circuit from Vienna shows that consumers can publish all along.
        var controller = Start("Controller", daemon, "--switches", SwitchesFile, "--broken", "Vienna:0");
        await Says(controller, "resynchronised");
        await Book("first Paris Lyon", "first is accepted");
        await Book("first Paris Lyon", "first was already accepted");
        await Book("lost Paris Atlantis", "lost is rejected as unknown-node");
        await Book("early Vienna Paris", "early is accepted");
        await HasFailedCircuit("early");

        daemon.Process.Kill();
        await program.Input.WriteLineAsync("cancel first");
        daemon.Restart();
        await Says(program, "first is down, by cancel");

        rabbit.Stop();
        await daemon.Post(Submit("meanwhile") + "\n" + """{"type":"demand.cancel","id":"early"}""");
        rabbit.Start();
        await Book("late Vienna Paris", "late is accepted");
        await HasFailedCircuit("late");
        await program.Input.WriteLineAsync("cut Paris-Lyon");
        await Wait.Until(async () => (await daemon.Get("/events")).Contains("span.down"));

        program.Succeed();
        await daemon.Post("""{"type":"demand.cancel","id":"meanwhile"}""");
        var again = Start("Booking", daemon, "--position", Folder["position.json"]);
        await Says(again, "meanwhile is down, by cancel");

        var ofCircuits =
            from each in await daemon.Events()
            where Field(each, "type") is "circuit.up" or "circuit.down"
            select $"event {Field(each, "seq")}";
        var consumed =
            from line in program.Lines.Concat(again.Lines)
            where line.StartsWith("event ", StringComparison.Ordinal)
            select line.Split(':')[0];
        Assert.Equal(ofCircuits, consumed);

        async Task Book(string words, string answer)
        {
            // MassTransit may take as long to connect again as a request waits. The demand must not be booked
            // unanswered.
            var said = await Ask(words);
            if (said?.StartsWith("no answer", StringComparison.Ordinal) is true)
                said = await Ask(words);
            Assert.Equal($"answer: {answer}", said);
        }

        async Task<string?> Ask(string words)
        {
            var before = program.Lines.Count;
            await program.Input.WriteLineAsync($"book {words}");
            await Wait.Until(() => Answer() is not null || program.HasExited);
            return Answer();

            string? Answer() => program.Lines.Skip(before).FirstOrDefault(line => line.Contains("answer"));
        }

        Task HasFailedCircuit(string demand) =>
            Wait.Until(async () => (await daemon.Get($"/demands/{demand}")).Contains("circuit.failed"));
    }

    [Fact]
    public async Task Over_the_demos_week_the_controllers_cross_connects_equal_the_state()
    {
        const int Hours = 9 * 24;
        const int KilledAt = 80;
        const int BackAt = 90;
        var start = Instant.Parse("2030-01-06T06:00:00Z");
        string[] clock = ["--clock", "manual", "--start", $"{start}"];
        var daemon = await Serve([Cities, "--store", Folder["store.db"], .. clock, .. On(rabbit.Start())]);
        string[] week = [InRepository("config/demo/week.csv"), InRepository("config/demo/incidents.jsonl")];
        Executable.Run(["feed", .. week, "--server", daemon.Url]).Succeed();
        List<Child> controllers = [await StartController()];
        var mostCompared = 0;

        for (var hour = 1; hour <= Hours; hour++)
        {
            await daemon.Post($$"""{"type":"clock.advance","to":"{{start + TimeSpan.FromHours(hour)}}"}""");
            if (hour == KilledAt)
                controllers[0].Kill();
            if (hour == BackAt)
            {
                Assert.False(await AgreesWithState());
                controllers.Add(await StartController());
            }
            if (hour is < KilledAt or >= BackAt)
                await Wait.Until(AgreesWithState);
        }

        var failures = controllers
            .SelectMany(each => each.Lines)
            .Where(line => line.StartsWith("failed ", StringComparison.Ordinal));
        Assert.NotEmpty(failures);
        Assert.All(failures, line => Assert.EndsWith("Paris cannot send on wavelength 3", line));
        Assert.Contains(await daemon.Events(), each => Field(each, "type") == "circuit.failed");
        Assert.InRange(mostCompared, 100, int.MaxValue);

        async Task<Child> StartController()
        {
            var controller = Start("Controller", daemon, "--switches", SwitchesFile, "--broken", "Paris:3");
            await Says(controller, "resynchronised");
            return controller;
        }

        async Task<bool> AgreesWithState()
        {
            var circuits = JsonNode.Parse(await daemon.Get("/state"))!["circuits"]!.AsArray();
            var wanted = circuits.SelectMany(circuit => CrossConnectsOf(circuit!)).ToHashSet();
            var made = JsonNode.Parse(await File.ReadAllTextAsync(SwitchesFile))!.AsArray();
            mostCompared = Math.Max(mostCompared, wanted.Count);
            return wanted.SetEquals(made.Select(each => Spell(each!)));
        }

        static string Spell(JsonNode made) =>
            $"{made["Circuit"]} {made["Node"]} {Port(made["In"])} {Port(made["Out"])}";

        static string Port(JsonNode? port) => port is null ? "-" : $"{port["Span"]}/{port["Wavelength"]}";
    }

    [Fact]
    public async Task The_controller_ends_each_segment_in_a_regenerator()
    {
        var daemon = await Serve(ManualOn(Folder.Write("ring.json", FlexRing.Json), On(rabbit.Start())));
        await daemon.Post("""
            {"type":"demand.submit","id":"x","source":"A","destination":"C","gbps":400,
             "tearDown":"2030-01-08T00:00:00Z"}
            """);

        await Says(Start("Controller", daemon, "--switches", SwitchesFile), "resynchronised");

        var saved = await File.ReadAllTextAsync(SwitchesFile, TestContext.Current.CancellationToken);
        var made = JsonNode.Parse(saved)!.AsArray();
        var counts = made.CountBy(each =>
            $"{each!["Node"]} {each["In"]?["Span"]}>{each["Out"]?["Span"]} {each["IsRegenerated"]}");
        Assert.Equal(
            ["A >A-B false: 6", "B >B-C true: 12", "B A-B> true: 6", "C B-C> false: 12"],
            counts.Select(each => $"{each.Key}: {each.Value}").Order(StringComparer.Ordinal));
    }

    /// <summary>As "circuit node input output", from the JSON of <c>/state</c> alone.</summary>
    private static IEnumerable<string> CrossConnectsOf(JsonNode circuit)
    {
        var hops = circuit["hops"]!.AsArray();
        string[] nodes = [$"{hops[0]!["from"]}", .. hops.Select(hop => $"{hop!["to"]}")];
        for (var lightpath = 0; lightpath < hops[0]!["wavelengths"]!.AsArray().Count; lightpath++)
        {
            string[] ports = ["-", .. hops.Select(hop => $"{hop!["span"]}/{hop["wavelengths"]![lightpath]}"), "-"];
            for (var place = 0; place < nodes.Length; place++)
            {
                yield return $"{circuit["circuit"]} {nodes[place]} {ports[place]} {ports[place + 1]}";
                if (circuit["duplex"] is not null)
                    yield return $"{circuit["circuit"]} {nodes[place]} {ports[place + 1]} {ports[place]}";
            }
        }
    }

    private static async Task Says(Child program, string words)
    {
        await Wait.Until(() => program.Out.Contains(words) || program.HasExited, words);
        Assert.False(program.HasExited, program.Out + program.Error);
    }

    private Child Start(string example, DaemonProcess daemon, params string[] more)
    {
        string[] arguments = [.. On(rabbit.Url), "--server", daemon.Url, .. more];
        var start = new ProcessStartInfo(installed.Example(example), arguments) { WorkingDirectory = Folder.Root };
        start.Environment.Remove("SLDSIM_TOKEN");
        return Own(new Child(start));
    }
}
