using Simulator.Contracts;
using Simulator.Storage;

namespace Simulator.Dashboard.Tests;

/// <summary>A page shows what the daemon has, and sends what its user sees, whatever comes between.</summary>
[Collection(nameof(Browser))]
public class WhatYouSeeTests(Browser browser)
{
    [Fact]
    public async Task A_page_that_gives_way_to_a_flood_says_so_and_then_catches_up()
    {
        using var site = await Site.Start();
        await using var tab = await browser.Open(site.Daemon.Url);
        var sign = tab.Page.Locator(".when-live");
        await Expect(sign).ToHaveTextAsync("Live");
        var refused = string.Join('\n', Enumerable.Repeat("""{"type": "demand.cancel", "id": "none"}""", 5000));

        var saysBusy = Expect(sign).ToHaveTextAsync("Busy", new() { Timeout = Tab.Patience });
        while (!saysBusy.IsCompleted)
            await site.Daemon.Post(refused);
        await saysBusy;
        await site.Book("rejected-at-last", "09:00 10:00", lightpaths: 99);

        await Expect(sign).ToHaveTextAsync("Live");
        await Expect(tab.Region("Demands")).ToContainTextAsync("rejected-at-last");
    }

    [Fact]
    public async Task A_page_forgets_what_its_store_has_lost()
    {
        using var site = await Site.Start();
        await site.Book("lost", "09:00 10:00");
        await site.Book("lost-too", "09:00 10:00", lightpaths: 99);
        await using var tab = await browser.Open(site.Daemon.Url);
        var listed = tab.Region("Demands").GetByRole(AriaRole.Link);
        await Expect(listed).ToHaveTextAsync(["lost", "lost-too"]);

        // The new epoch fails the next write, after which the daemon takes the store again and finds the loss.
        using (var store = Store.At(site.Folder["store.db"]))
        using (var connection = store.OpenForWriting())
            connection.Run("DELETE FROM sldsim_facts; UPDATE sldsim_progress SET epoch = 9, head = 0, published = 0");
        await site.Daemon.Post("""{"type": "demand.cancel", "id": "none"}""");
        await Wait.Until(() => site.Daemon.Process.Error.Contains("new-stream"));
        await site.Daemon.Serving();
        await site.Book("new", "09:00 10:00");

        await Expect(listed).ToHaveTextAsync(["new"]);
    }

    [Fact]
    public async Task What_is_typed_while_the_connection_is_down_is_what_is_sent()
    {
        using var site = await Site.Start(Given.Network("A-B:10 B-C:10 A-C:10", wavelengths: 8));
        await using var tab = await browser.Open(site.Daemon.Url);
        var cable = await Cable.Of(tab);

        await tab.Press("Book");
        await tab.Fill(("Id", "film"), ("Source", "A"), ("Destination", "C"));
        await cable.PulledDuring(async () =>
        {
            await tab.Fill(("Lightpaths", "6"));
            await tab.Field("Protection").SelectOptionAsync("dedicated");
            await tab.Unfold();
            await tab.Field("Duplex: both ways").CheckAsync();
        });
        await tab.Submit("Book");
        await Expect(tab.Dialog).ToBeHiddenAsync();
        var film = Assert.Single(await site.Events<DemandAccepted>());
        Assert.Equal((6, Protection.Dedicated, true), (film.Lightpaths, film.Protection, film.Duplex));

        // The new demand's card takes the focus, and would take it from a form that opened first.
        await Expect(tab.Region("Demand").Locator("h2")).ToBeFocusedAsync();
        await tab.Press("Fail");
        await tab.Submit(Tab.WhatIf, ("Span", "A-C"));
        await Expect(tab.Dialog).ToContainTextAsync("Spans down (1): A-C");
        await cable.PulledDuring(async () =>
        {
            await tab.Fill(("Span", "A-B"));
            await tab.Page.EvaluateAsync("location.hash = '#span=B-C'");
        });
        await Expect(tab.Dialog).Not.ToContainTextAsync("Spans down");
        await Expect(tab.Page.Locator(".span.selected")).ToContainTextAsync("B-C");
        await tab.Submit(Tab.WhatIf);
        await Expect(tab.Dialog).ToContainTextAsync("Left with no backup (1): film");

        // An edit of which the page sends no word at all still voids the what-if.
        await tab.Field("Span").EvaluateAsync("field => field.value = 'B-C'");
        await tab.Submit("Fail");
        await Expect(tab.Dialog).ToContainTextAsync("Spans down (1): B-C");
        await tab.Confirm("Fail");
        Assert.Equal("B-C", Assert.Single(await site.Events<SpanDown>()).Span);
    }

    [Fact]
    public async Task A_double_click_acts_once_whatever_comes_under_the_pointer()
    {
        using var site = await Site.Start();
        await site.Daemon.Post("""{"type": "span.fail", "id": "A-B"}""");
        await site.Daemon.Post("""{"type": "span.fail", "id": "B-C"}""");
        await using var tab = await browser.Open(site.Daemon.Url);

        await DoubleClickAround("Repair A-B", () => Expect(tab.Button("Repair A-B")).ToHaveCountAsync(0));
        await DoubleClickAround("Run", () => Expect(tab.Button("Pause")).ToBeVisibleAsync());
        await tab.Button("Book").EvaluateAsync("button => { button.click(); button.click(); }");
        await tab.Submit("Close", ("Source", "A"));
        await Expect(tab.Dialog).ToHaveCountAsync(0);

        Assert.Equal("A-B", Assert.Single(await site.Events<SpanUp>()).Span);
        Assert.NotEqual(0, (double)(await site.Daemon.Status())["speed"]!);
        tab.AssertNoFault();

        async Task DoubleClickAround(string button, Func<Task> redrawn)
        {
            await tab.Press(button);
            await redrawn();
            await tab.Page.Mouse.DownAsync(new() { ClickCount = 2 });
            await tab.Page.Mouse.UpAsync(new() { ClickCount = 2 });
        }
    }

    [Fact]
    public async Task A_change_leaves_alone_what_a_colleague_changed_meanwhile()
    {
        using var site = await Site.Start();
        await site.Book("film", "10:00 12:00");
        await site.Daemon.Post("""
            {"type": "maintenance.schedule", "id": "dig", "spans": ["A-B"],
             "start": "2030-01-08T10:00Z", "end": "2030-01-08T11:00Z"}
            """);
        await using var tab = await browser.Open(site.Daemon.Url, "#demand=film");

        await tab.Press("Change");
        await tab.Submit(Tab.WhatIf);
        await Expect(tab.Dialog).ToContainTextAsync("Nothing has been edited.");
        await site.Daemon.Post("""
            {"type": "demand.change", "id": "film", "lightpaths": 3, "protection": "shared", "tags": {"a": 1}}
            """);
        await tab.Submit(Tab.WhatIf, ("Tear-down", "2030-01-07 13:00 (UTC)"));
        await Expect(tab.WhatIfLines).ToHaveTextAsync(["film: tear-down 2030-01-07 12:00 → 2030-01-07 13:00"]);
        await tab.Confirm("Change");
        var film = (await site.Events<DemandChanged>())[^1];
        Assert.Equal((3, Protection.Shared, Given.Time("13:00")), (film.Lightpaths, film.Protection, film.TearDown));

        // These tags would not fit in one message from the page.
        var essay = new string('x', 50_000);
        await site.Daemon.Post($$"""
            {"type": "demand.change", "id": "film", "tags": {"essay": "{{essay}}"}, "lightpaths": 2}
            """);
        await Expect(tab.Region("Demand")).ToContainTextAsync("changed: 2 ×");
        await tab.Press("Change");
        await tab.Submit(Tab.WhatIf, ("Lightpaths", "1"));
        await tab.Confirm("Change");

        await tab.Press("Change dig");
        await Expect(tab.Field("Spans")).ToHaveValueAsync("A-B");
        await site.Daemon.Post("""{"type": "maintenance.change", "id": "dig", "end": "2030-01-08T15:00Z"}""");
        await tab.Submit(Tab.WhatIf, ("Spans", "B-C"), ("Start", "2030-01-08 9:00"));
        await tab.Confirm("Change");
        var dig = (await site.Events<MaintenanceChanged>())[^1];
        Assert.Equal("B-C 2030-01-08T09:00:00Z 2030-01-08T15:00:00Z", $"{dig.Spans.Single()} {dig.Start} {dig.End}");
        tab.AssertNoFault();
    }

    [Fact]
    public async Task A_what_if_names_every_demand_and_every_loss()
    {
        using var site = await Site.Start(Given.Network("A-B:10 B-C:10 A-C:10 C-D:10", wavelengths: 32));
        await site.Book("guarded", "08:00 12:00", "dedicated");
        foreach (var number in Enumerable.Range(1, 25))
            await site.Book($"spur-{number}", "08:00 12:00", source: "C", destination: "D");
        await using var tab = await browser.Open(site.Daemon.Url, "#demand=guarded");

        await tab.Press("Change");
        await tab.Field("Protection").SelectOptionAsync("none");
        await tab.Submit(Tab.WhatIf);
        await Expect(tab.WhatIfLines.First).ToHaveTextAsync("Less protected than before (1): guarded");
        await Expect(tab.WhatIfLines).ToHaveClassAsync(["warn", "plain"]);
        await tab.Confirm("Close");

        await tab.Press("Fail");
        await tab.Submit(Tab.WhatIf, ("Span", "C-D"), ("Repair promised by, if known", "+2h"));
        await Expect(tab.Field("Repair promised by, if known"))
            .ToHaveAccessibleDescriptionAsync("Mon 7 Jan 2030 10:00 UTC");
        await tab.WhatIfLines.First.GetByText("Show them all").ClickAsync();
        await Expect(tab.WhatIfLines.First.GetByText("spur-24, spur-25")).ToBeVisibleAsync();
        await site.Book("latecomer", "08:00 12:00", source: "C", destination: "D");
        await tab.Submit("Fail");
        await Expect(tab.Dialog).ToContainTextAsync("Interrupted (26)");
        Assert.Empty(await site.Events<SpanDown>());
        await tab.Confirm("Fail");

        await tab.Press("Change the repair time of C-D");
        await tab.Submit(Tab.WhatIf, ("Repair promised by, if known", "+3h"));
        await Expect(tab.WhatIfLines)
            .ToHaveTextAsync(["The repair of the span C-D moves from 2030-01-07 10:00 to 2030-01-07 11:00"]);
        await tab.Confirm("Change");
        await Expect(tab.Toast).ToContainTextAsync("The repair of the span C-D moves");

        await tab.Press("Upload");
        const string LaterCut = """{"type":"span.fail","id":"A-B","at":"2030-01-07T09:00Z"}""";
        await tab.Choose(site.Folder.Write("cut.jsonl", LaterCut));
        await Expect(tab.Dialog).ToContainTextAsync("Left with no backup (1): guarded");
        await tab.Confirm("Send");
        await Expect(tab.Toast).ToHaveTextAsync("Queued for later: 1 command");
        tab.AssertNoFault();
    }
}
