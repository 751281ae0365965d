using System.Text;
using static Simulator.Daemon.Tests.Served;

namespace Simulator.Daemon.Tests;

public sealed class OwnerTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_demand_is_its_bookers_and_each_event_says_by_whom()
    {
        await using var daemon = await Guarded(Given.Network("A-B", wavelengths: 4));

        await daemon.As("acme").Send(Book("own"));
        await daemon.As("olga").Send(Book("gift") with { Owner = "acme" }, Book("hers"));
        await daemon.As("root").Send(Book("nobodys"), Advance("08:00"));
        await daemon.As("olga").Send(new CancelDemand("own"));

        Assert.Equal(
            [
                "demand.accepted own acme acme", "demand.accepted gift acme olga", "demand.accepted hers olga olga",
                "demand.accepted nobodys  ", "circuit.up own acme ", "circuit.up gift acme ", "circuit.up hers olga ",
                "circuit.up nobodys  ", "demand.cancelled own acme olga", "circuit.down own acme olga",
            ],
            Read(await daemon.Events())
                .OfType<DemandEvent>()
                .Select(each => $"{each.Type} {each.Demand} {each.Owner} {each.By}"));
    }

    [Theory]
    [InlineData("/commands")]
    [InlineData("/what-if")]
    public async Task Anothers_demand_gets_the_answer_of_one_that_does_not_exist(string route)
    {
        await using var daemon = await Guarded();
        await daemon.As("globex").Send(Book("live"), Book("over"), new CancelDemand("over"), Series("series"));
        await daemon.As("root").Send(Book("nobodys"));
        var before = (await daemon.Json("/state"))["bookings"]!.ToJsonString();
        Func<string, Command>[] attempts =
        [
            id => new CancelDemand(id),
            id => new ChangeDemand(id) { Lightpaths = 2 },
            id => new ChangeDemand(id) { TearDown = Given.Time("12:00") },
            id => new CommandBatch([new CancelDemand(id)]),
            id => new WithdrawCommand(id),
            id => Book("mine") with { DiverseFrom = [id], MessageId = null },
        ];

        daemon.As("acme");
        foreach (var id in new[] { "live", "over", "series", "series@2030-01-08T08:00:00Z", "nobodys" })
        {
            foreach (var attempt in attempts)
                Assert.Equal(await Outcome(attempt, "nothing"), await Outcome(attempt, id));
            Assert.Equal(HttpStatusCode.NotFound, await daemon.StatusOf($"GET /demands/{id}"));
            Assert.Equal("", await daemon.Text($"/events?demand={id}"));
        }

        Assert.Equal(before, (await daemon.As("root").Json("/state"))["bookings"]!.ToJsonString());

        async Task<string> Outcome(Func<string, Command> attempt, string id)
        {
            var answer = Assert.Single(Read(await daemon.Post(route, attempt(id))));
            Assert.True(answer is CommandRefused or DemandRejected);
            return (answer with { Seq = 0 }).ToString().Replace($"'{id}'", "'ID'").Replace($"Id = {id}", "Id = ID");
        }
    }

    [Fact]
    public async Task A_taken_id_is_a_duplicate_and_a_rejected_one_is_free_for_all()
    {
        await using var daemon = await Guarded();
        await daemon.As("acme").Send(Book("x", lightpaths: 3));
        await daemon.As("globex").Send(Book("x"));

        var answer = await daemon.As("acme").Send(Book("x") with { MessageId = "again" });

        Assert.Equal(Reason.Duplicate, Assert.IsType<CommandRefused>(Assert.Single(Read(answer))).Reason);
        var seen = await daemon.Json("/demands/x");
        Assert.Equal("rejected", (string?)seen["status"]);
        Assert.Null(seen["booking"]);
        Assert.Single(seen["history"]!.AsArray());
        Assert.DoesNotContain("globex", answer[0] + await daemon.Text("/demands") + seen);
        Assert.Equal("booked", (string?)(await daemon.As("vera").Json("/demands/x"))["status"]);
    }

    [Theory]
    [InlineData("plain")]
    [InlineData("bands")]
    [InlineData("modes")]
    public async Task Nothing_that_a_customer_can_read_names_another(string kind)
    {
        var options = kind == "bands" ? new PlanningOptions { Objective = Objective.Ports, BandSize = 2 } : new();
        var network = kind == "modes" ? Ring : Given.Network("A-B A-C C-B", wavelengths: 4);
        await using var daemon = await Guarded(network, options);
        string[] spans = [.. network.Spans.Select(span => span.Id)];
        await daemon.As("globex").Send(
            Book("globex-1", "07:00 20:00"), Series("globex-2"), Book("globex-3", lightpaths: 99));
        await daemon.Send(Book("globex-4") with { At = Given.Time("23:00") }, new CancelDemand("globex-5"));
        await daemon.As("acme").Send(Book("past", "06:30 07:30"), Book("lit", "07:00 20:00"));
        var work = new ScheduleMaintenance("work", [.. spans], Given.Time("12:00"), Given.Time("13:00"));
        await daemon.As("olga").Send(Advance("09:00"), work with { MessageId = "for globex" });

        daemon.As("acme");
        string[] routes =
            ["/state", "/status", "/events", "/demands", "/demands?owner=globex", "/plan", "/usage?by=owner,link"];
        foreach (var route in routes)
            Assert.DoesNotContain("globex", await daemon.Text(route));

        var events = Read(await daemon.Events());
        var warning = events.OfType<MaintenanceScheduled>().Single();
        Assert.Equal(["lit"], warning.Interrupts!.Value);
        Assert.Equal("olga", warning.By);
        Assert.True(events[^1].Seq > events.Length);
        Assert.DoesNotContain(events, each => each is CostMeasured or BandEvent);
        var status = await daemon.Json("/status");
        Assert.Equal((1, 1, 0), ((int)status["bookings"]!, (int)status["lit"]!, (int)status["waiting"]!));
        Assert.Null(status["cost"]);
        Assert.Equal(3, (double)(await daemon.Json("/usage?by=owner"))["total"]!["lightpathHours"]!);
        var circuits = (await daemon.Json("/plan"))["circuits"]!.AsArray();
        Assert.Equal(["past", "lit"], circuits.Select(each => (string?)each!["demand"]));
    }

    [Fact]
    public async Task A_customer_who_moves_anothers_booking_aside_stays_unknown_to_it_and_it_to_her()
    {
        await using var daemon = await Guarded(Given.Network("A-B A-C C-B", wavelengths: 1));
        await daemon.As("globex").Send(Book("globex-1"));

        var tried = await daemon.As("acme").Post("/what-if", Book("acme-1") with { Avoid = ["C"] });
        var answer = await daemon.Send(Book("acme-1") with { Avoid = ["C"] });
        var repeat = await daemon.Send(Book("acme-1"));

        Assert.All([tried, answer, repeat], each => Assert.Equal(["demand.accepted"], Types(each)));
        var seen = await daemon.As("globex").Events();
        Assert.Equal(["demand.accepted", "demand.rerouted"], Types(seen));
        Assert.DoesNotContain("acme", string.Concat(seen) + await daemon.Text("/demands/globex-1"));
    }

    [Fact]
    public async Task Each_named_caller_has_its_own_message_ids()
    {
        await using var daemon = await Guarded(Given.Network("A-B", wavelengths: 4));
        string[] callers = ["acme", "globex", "olga", "root"];
        var first = new List<string[]>();
        foreach (var caller in callers)
            first.Add(await daemon.As(caller).Send(Book(caller) with { MessageId = "m" }));

        foreach (var (caller, answer) in callers.Zip(first))
        {
            Assert.Equal(caller, Assert.IsType<DemandAccepted>(Assert.Single(Read(answer))).Demand);
            Assert.Equal(answer, await daemon.As(caller).Send(Book("other") with { MessageId = "m" }));
            Assert.Equal(answer, await daemon.Post("/what-if", Book("other") with { MessageId = "m" }));
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_waiting_command_keeps_its_sender_through_a_restart(bool fromSnapshot)
    {
        var later = Given.Time("07:00");
        await using (var before = await Guarded(store: folder["store.db"]))
        {
            var cancel = new CancelDemand("theirs") { At = later, MessageId = "m" };
            await before.As("globex").Send(Book("theirs"), cancel);
            await before.As("acme").Send(cancel, Book("mine") with { At = later });
            await before.Send(Book("over"), new CancelDemand("over"));
        }

        if (!fromSnapshot)
        {
            using var store = Store.At(folder["store.db"]);
            using var connection = store.OpenForWriting();
            connection.Run("DELETE FROM sldsim_snapshot");
        }

        await using var daemon = await Guarded(store: folder["store.db"]);
        var waiting = (await daemon.As("acme").Json("/state"))["waiting"]!.AsArray();
        var withdrawn = await daemon.As("olga").Send(new WithdrawCommand("m") { Sender = "globex" }, Advance("07:00"));
        await daemon.As("acme").Send(new CancelDemand("over"));

        Assert.Equal(["acme", "acme"], waiting.Select(each => (string?)each!["by"]));
        Assert.Equal(["command.withdrawn"], Types(withdrawn));
        var refusals = Read(await daemon.Events()).OfType<CommandRefused>();
        Assert.Equal([Reason.UnknownDemand, Reason.Finished], refusals.Select(each => each.Reason));
        Assert.Equal(["acme", "globex"], daemon.Api.State.Bookings.Values.Select(booking => booking.Owner).Order());
    }

    [Fact]
    public async Task Every_occurrence_of_a_long_series_is_its_senders()
    {
        await using var daemon = await Guarded();

        var hourly = new Repeat("0 * * * *", Given.Time("2030-01-08T06:00:00Z"));
        var answer = Read(await daemon.As("acme").Send(Series("s") with { Repeat = hourly }));

        Assert.Equal(24, answer.OfType<DemandAccepted>().Count(each => each is { Owner: "acme", By: "acme" }));
        Assert.Equal(24, Read(await daemon.Send(new CancelDemand("s"))).OfType<DemandCancelled>().Count());
    }

    private static SubmitDemand Series(string id) => new(id, "A", "B")
    {
        Duration = TimeSpan.FromHours(1),
        Repeat = new Repeat("0 8 8-9 * *", Given.Time("2030-01-10T00:00:00Z")),
    };

    private static Event[] Read(string[] lines) =>
        [.. lines.Select(line => EventJson.Read(Encoding.UTF8.GetBytes(line)))];

    /// <summary>"root" has the daemon's own token.</summary>
    private Task<Served> Guarded(Network? network = null, PlanningOptions? options = null, string? store = null) =>
        Start(store, options: options, network: network, token: Tokens.Of("root"), tokens: Tokens.Write(folder));
}
