namespace Simulator.Dashboard.Tests;

[Collection(nameof(Browser))]
public class ActionTests(Browser browser)
{
    [Fact]
    public async Task A_booking_lights_up_and_moves_when_its_span_is_cut()
    {
        using var site = await Site.Start();
        await using var tab = await browser.Open(site.Daemon.Url);

        await tab.Press("Book");
        await tab.Submit(
            "Book",
            ("Id", "film"),
            ("Source", "A"),
            ("Destination", "C"),
            ("Lightpaths", "2"),
            ("Set-up", "2030-01-07 08:10"));
        await Expect(tab.Region("Demand").Locator(".status")).ToHaveTextAsync("booked");
        await Expect(tab.Span("A-C: 0 to C, 0 to A")).ToHaveCountAsync(1);

        await tab.Press("Step");
        await Expect(tab.Region("Demand").Locator(".status")).ToHaveTextAsync("lit");
        await tab.Span("A-C: 2 to C, 0 to A").PressAsync("Enter");
        await Expect(tab.Region("Span").Locator(".chart .block.lit")).ToHaveCountAsync(1);

        await tab.Press("Fail this span");
        await tab.Submit(Tab.WhatIf);
        await Expect(tab.Dialog).ToContainTextAsync("Lit circuits taken down (1): film");
        var confirm = tab.Dialog.GetByRole(AriaRole.Button, new() { Name = "Fail", Exact = true });
        await confirm.DispatchEventAsync("click", new { detail = 2 }); // The second half of a double click.
        await tab.Audit();
        Assert.DoesNotContain("span.down", await site.Daemon.Get("/events"));

        await tab.Submit("Fail");
        await Expect(tab.Span("A-C: failed. 0 to C")).ToHaveCountAsync(1);
        await Expect(tab.Span("A-B: 2 to B, 0 to A")).ToHaveCountAsync(1);
        await tab.Press("Repair A-C");
        await Expect(tab.Span("A-C: 0 to C")).ToHaveCountAsync(1);
        tab.AssertNoFault();
    }

    [Fact]
    public async Task A_refusal_stands_beside_its_field_and_what_was_typed_stays()
    {
        using var site = await Site.Start();
        await using var tab = await browser.Open(site.Daemon.Url);

        await tab.Press("Book");
        await tab.Submit("Book", ("Source", "A"), ("Destination", "Cc"), ("Lightpaths", "5"));
        await Expect(tab.Field("Destination"))
            .ToHaveAccessibleDescriptionAsync("There is no node 'Cc'. The nearest name is 'C'.");
        await tab.Audit();

        await tab.Submit("Book", ("Destination", "C"));
        await Expect(tab.Field("Lightpaths")).ToHaveAttributeAsync("aria-invalid", "true");
        await Expect(tab.Field("Lightpaths")).ToHaveValueAsync("5");
        await Expect(tab.Field("Source")).ToHaveValueAsync("A");
        Assert.Empty(await site.Daemon.Events());

        // axe does not judge the contrast of typed text here.
        await tab.Page.EmulateMediaAsync(new() { ColorScheme = ColorScheme.Dark });
        var ink = await tab.Page.EvaluateAsync<string>("getComputedStyle(document.body).color");
        await Expect(tab.Field("Source")).ToHaveCSSAsync("color", ink);
        tab.AssertNoFault();
    }

    [Fact]
    public async Task A_file_is_booked_and_its_demands_changed_cancelled_and_moved_for_maintenance()
    {
        const string Header = "id,source,destination,lightpaths,setUp,tearDown\n";
        const string Times = "2030-01-07T12:00:00Z,2030-01-07T14:00:00Z\n";
        using var site = await Site.Start();
        await using var tab = await browser.Open(site.Daemon.Url);

        await tab.Press("Upload");
        await tab.Choose(site.Folder.Write("bad.csv", $"{Header}one,A,C,two,{Times}"));
        await Expect(tab.Dialog).ToContainTextAsync("bad.csv, line 2, lightpaths 'two'");
        const string Rows = $"one,A,C,1,{Times}two,B,C,1,{Times}huge,A,C,9,{Times}";
        await tab.Choose(site.Folder.Write("good.csv", Header + Rows));
        await Expect(tab.Dialog).ToContainTextAsync("Rejected (1): huge");
        await tab.Submit("Send");

        await tab.Press("Upload");
        await tab.Choose(site.Folder.Write("again.csv", $"{Header}one,A,C,1,{Times}"));
        await Expect(tab.Dialog).ToContainTextAsync("Sent before, and not done again: 1 command");
        await Expect(tab.Dialog).Not.ToContainTextAsync("Accepted");
        await tab.Submit("Send");

        await tab.Region("Demands").GetByRole(AriaRole.Link, new() { Name = "two" }).ClickAsync();
        await tab.Press("Change");
        await tab.Submit(Tab.WhatIf, ("Lightpaths", "3"));
        await tab.Submit("Change");
        await Expect(tab.Region("Demand")).ToContainTextAsync("changed: 3 × B → C");
        await tab.Press("Cancel the booking");
        await tab.Submit("Cancel the booking");
        await Expect(tab.Region("Demand").Locator(".status")).ToHaveTextAsync("cancelled");

        await tab.Press("Maintenance");
        await tab.Submit(Tab.WhatIf, ("Spans", "A-C"), ("Start", "+3h"), ("End", "+5h"));
        await Expect(tab.Dialog).ToContainTextAsync("Given another route or wavelength (1): one");
        await tab.Submit("Schedule");
        await Expect(tab.Span("A-C: maintenance ahead")).ToHaveCountAsync(1);
        await tab.Page.GetByLabel("Look ahead").FillAsync("16");
        await Expect(tab.Region("Map")).ToContainTextAsync("as booked for Mon 7 Jan 2030 12:00");
        await Expect(tab.Span("A-C: under maintenance")).ToHaveCountAsync(1);
        await Expect(tab.Span("A-B: 1 to B")).ToHaveCountAsync(1);

        await tab.Press("Re-plan");
        await Expect(tab.Dialog).ToContainTextAsync("Nothing changes.");
        tab.AssertNoFault();
    }
}
