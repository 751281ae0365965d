using Simulator.Contracts;

namespace Simulator.Dashboard.Tests;

[Collection(nameof(Browser))]
public class TermFormTests(Browser browser)
{
    [Fact]
    public async Task A_demand_with_terms_slides_and_is_moved_and_a_series_is_booked_changed_and_cancelled()
    {
        using var site = await Site.Start();
        await site.Book("first", "08:00 10:00", lightpaths: 4, destination: "B");
        await using var tab = await browser.Open(site.Daemon.Url);

        await tab.Press("Book");
        await tab.Field("When").SelectOptionAsync("Whenever there is room");
        await tab.Unfold();
        await tab.Fill(("Id", "copy"), ("Source", "A"), ("Destination", "C"));
        await tab.Fill(("Duration", "90m"), ("Latest end", "+1d 6h"));
        await tab.Submit("Book", ("Nodes to pass, in order", "B"), ("Tags", "customer"));
        await Expect(tab.Field("Tags")).ToHaveAttributeAsync("aria-invalid", "true");
        await tab.Audit();
        await tab.Confirm("Book", ("Tags", "customer=acme"));
        var copy = (await site.Events<DemandAccepted>())[^1];
        Assert.Equal(Given.Window("10:00 11:30"), new Window(copy.SetUp, copy.TearDown));
        Assert.Equal("""{"customer":"acme"}""", copy.Tags?.GetRawText());

        await tab.Press("Change");
        await tab.Submit(Tab.WhatIf, ("Earliest start", "+4h"), ("Nodes to pass, in order", ""));
        await Expect(tab.Dialog).ToContainTextAsync("tear-down 2030-01-07 11:30 → 2030-01-07 13:30; via B → none");
        await tab.Confirm("Change");
        await tab.Press("Move");
        await tab.Submit(Tab.WhatIf, ("Spans, from the source on", "A-C"), ("Wavelengths", "3"));
        await Expect(tab.Dialog).ToContainTextAsync("→ A-C (λ3)");
        await tab.Confirm("Move");

        await tab.Press("Book");
        await tab.Field("When").SelectOptionAsync("Again and again");
        await tab.Fill(("Id", "daily"), ("Source", "A"), ("Destination", "B"), ("Until", "+3d"));
        await tab.Submit(Tab.WhatIf, ("Starts, as in cron", "at nine"));
        await Expect(tab.Field("Starts, as in cron")).ToHaveAttributeAsync("aria-invalid", "true");
        await tab.Submit(Tab.WhatIf, ("Starts, as in cron", "0 9 * * *"), ("Spans and nodes to avoid", "C"));
        await Expect(tab.WhatIfLines).ToContainTextAsync(["Rejected (1): daily@2030-01-07T09:00:00Z", "Accepted (2)"]);
        await tab.Confirm("Book");

        await tab.Press("Change the series");
        await tab.Submit(Tab.WhatIf, ("Duration", "3h"));
        await Expect(tab.Dialog)
            .ToContainTextAsync("daily@2030-01-09T09:00:00Z: tear-down 2030-01-09 11:00 → 2030-01-09 12:00");
        await tab.Confirm("Change");
        await tab.Press("Cancel the series");
        await tab.Confirm("Cancel the series");
        Assert.Equal(2, (await site.Events<DemandCancelled>()).Count);
        tab.AssertNoFault();
    }

    [Fact]
    public async Task Availability_shows_the_room_in_each_stretch_and_leads_to_a_booking()
    {
        using var site = await Site.Start(Given.Network("A-B:10 B-C:10", wavelengths: 4));
        await site.Book("all", "08:00 10:00", lightpaths: 4);
        await site.Book("some", "10:00 12:00", lightpaths: 3);
        await using var tab = await browser.Open(site.Daemon.Url);

        await tab.Press("Availability");
        await tab.Submit("Show the room", ("Source", "A"), ("Destination", "Z"), ("To", "+6h"));
        await Expect(tab.Field("Destination")).ToHaveAttributeAsync("aria-invalid", "true");
        await tab.Submit("Show the room", ("Destination", "B"));
        await Expect(tab.Dialog).ToContainTextAsync("Nothing would fit all the time");
        await Expect(tab.WhatIfLines.Locator("b")).ToHaveTextAsync(["Nothing", "1 lightpath", "4 lightpaths"]);

        await tab.Press("Book Mon 7 Jan 2030 12:00 – 14:00");
        await Expect(tab.Field("Set-up")).ToHaveValueAsync("2030-01-07 12:00");
        await tab.Confirm("Book", ("Lightpaths", "4"));
        var booked = (await site.Events<DemandAccepted>())[^1];
        Assert.Equal(("B", 4, Given.Time("14:00")), (booked.Destination, booked.Lightpaths, booked.TearDown));
        tab.AssertNoFault();
    }
}
