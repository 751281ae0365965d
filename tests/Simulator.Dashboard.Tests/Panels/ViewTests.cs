using System.Text.RegularExpressions;

namespace Simulator.Dashboard.Tests;

[Collection(nameof(Browser))]
public class ViewTests(Browser browser, BusySite busy) : IClassFixture<BusySite>
{
    [Fact]
    public async Task A_spans_chart_names_and_magnifies_wavelengths_and_says_what_is_free_when()
    {
        await using var tab = await Open("#span=C-D");
        var span = tab.Region("Span");
        var narrow = span.Locator(".fibre a", new() { HasText = "narrow: lit" });

        await Expect(narrow.Locator("title"))
            .ToHaveTextAsync("narrow: lit, Mon 7 Jan 2030 10:00 – 14:00. On wavelength 150");
        await Expect(span.Locator(".fibre .down.maintenance")).ToHaveCountAsync(2);
        await Expect(span.Locator(".free-times tbody tr > :nth-child(2)")).ToHaveTextAsync(
        [
            "49 free 151–199", "49 free 151–199", "199 free 0–149 151–199",
            "200 free 0–199", "200 free 0–199", "200 free 0–199", "none: maintenance", "200 free 0–199",
        ]);
        await Expect(span.Locator(".free-times tbody th")).ToHaveTextAsync(
            ["Mon 7 Jan 2030", "10:00", "11:00", "12:00", "14:00", "15:00", "16:00", "18:00", "22:00"]);

        foreach (var range in new[] { "0–63", "0–31", "0–15" })
        {
            await tab.Press("Show fewer wavelengths");
            await Expect(span.GetByLabel("Wavelengths shown")).ToContainTextAsync(range);
        }
        await span.GetByLabel("Wavelengths shown")
            .SelectOptionAsync(new SelectOptionValue { Label = "Wavelengths 144–159" });
        await Expect(narrow.Locator("text")).ToHaveTextAsync("narrow");
        Assert.InRange((await narrow.Locator("rect").BoundingBoxAsync())!.Height, 12, 20);
        await tab.Audit();
        tab.AssertNoFault();
    }

    [Fact]
    public async Task The_map_shows_backups_and_zooms_with_names_of_the_same_size()
    {
        await using var tab = await Open("#span=C-D");
        var name = tab.Page.Locator(".nodes text").First;
        var selected = tab.Page.Locator(".span.selected");

        var withBackups = tab.Span("B-C: 0 to C, 0 to B, of 200 each way. Backups hold 0 more to C, and 160 to B");
        await Expect(withBackups.Locator(".level-5.spare")).ToHaveCountAsync(1);
        var busiest = tab.Region("Busiest fibres");
        await Expect(busiest.GetByRole(AriaRole.Row, new() { Name = "C → B 160 160" })).ToBeVisibleAsync();

        var nameBefore = (await name.BoundingBoxAsync())!;
        var spanBefore = (await selected.BoundingBoxAsync())!;
        await tab.Press("Zoom in");
        await Expect(tab.Page.Locator(".map-frame.zoomed")).ToBeVisibleAsync();

        var spanAfter = (await selected.BoundingBoxAsync())!;
        Assert.InRange((spanAfter.Width + spanAfter.Height) / (spanBefore.Width + spanBefore.Height), 1.7, 2.1);
        Assert.Equal(nameBefore.Height, (await name.BoundingBoxAsync())!.Height, tolerance: 1.5);
        await Expect(selected).ToBeInViewportAsync(new() { Ratio = 0.5f });

        var frame = (await tab.Page.Locator(".map-frame").BoundingBoxAsync())!;
        await tab.Page.Locator(".map-frame").EvaluateAsync("frame => frame.scrollTo(0, 0)");
        await tab.Page.Mouse.MoveAsync(frame.X + 300, frame.Y + 200);
        await tab.Page.Mouse.DownAsync();
        await tab.Page.Mouse.MoveAsync(frame.X + 100, frame.Y + 200);
        await tab.Page.Mouse.UpAsync();
        await Expect(tab.Page.Locator(".map-frame")).ToHaveJSPropertyAsync("scrollLeft", 200);
        tab.AssertNoFault();
    }

    [Fact]
    public async Task The_list_puts_the_very_id_first_and_tells_how_each_demand_fared()
    {
        await using var tab = await Open();
        var list = tab.Region("Demands");
        var demand = tab.Region("Demand");

        await tab.Page.GetByLabel("Search the demands").FillAsync("d1");
        await Expect(list).ToContainTextAsync("of 11");
        await Expect(list.GetByRole(AriaRole.Link).First).ToHaveTextAsync("d1");

        await Show("never", ["never lit"]);
        await Expect(demand).ToContainTextAsync("It carried no light.");
        await Expect(tab.Page.Locator(".map .route")).ToHaveCountAsync(0);

        await Show("partly", ["finished", "dark for 30 min"]);

        await Show("lost-backup", ["finished", "backup lost"]);
        await Expect(demand.Locator(".path p")).ToHaveTextAsync(["A → C"]);

        await tab.Page.GetByLabel("Search the demands").FillAsync("acme");
        await Expect(list.GetByRole(AriaRole.Link)).ToHaveTextAsync(["years"]);
        await Show("years", ["lit"]);
        await Expect(demand.Locator(".facts dd"))
            .ToContainTextAsync(["acme", "70", "Mon 7 Jan 2030 10:00 – Thu 4 Mar 2038 00:00", "T-9"]);
        await Expect(demand.Locator(".day")).ToHaveTextAsync("Mon 7 Jan 2030");

        await Show("nightly@2030-01-09T01:00:00Z", ["booked"]);
        await tab.Page.GetByLabel("Search the demands").FillAsync("");
        await demand.GetByRole(AriaRole.Link, new() { Name = "nightly" }).ClickAsync();
        await Expect(tab.Region("Series").Locator(".status")).ToHaveTextAsync("3 booked");
        await Expect(list.Locator("tbody tr")).ToHaveCountAsync(3);

        // Of the three, 1 + 0.5 + 0 hours were lit.
        await tab.Press("Count");
        await Expect(tab.Region("Usage by week").Locator("tbody tr"))
            .ToContainTextAsync("2030-01-07 1.5", new() { UseInnerText = true });
        await tab.Audit();
        tab.AssertNoFault();

        async Task Show(string id, string[] signs)
        {
            await tab.Page.GetByLabel("Search the demands").FillAsync(id);
            await Expect(list.Locator("tbody tr").Locator(".status")).ToHaveTextAsync(signs);
            await list.GetByRole(AriaRole.Link, new() { Name = id, Exact = true }).ClickAsync();
            await Expect(demand.Locator("h2")).ToContainTextAsync(id);
            await Expect(demand.Locator(".status")).ToHaveTextAsync(signs);
        }
    }

    [Fact]
    public async Task A_typed_time_is_kept_in_the_url_and_the_slider_covers_a_week()
    {
        await using var tab = await Open("#span=C-D&at=+9h");
        var heading = tab.Region("Map").Locator("h2");
        var time = tab.Page.GetByLabel("Time to look at");

        await Expect(heading).ToContainTextAsync("Mon 7 Jan 2030 19:00");
        await Expect(tab.Span("C-D: under maintenance")).ToHaveCountAsync(1);
        await Expect(tab.Page.GetByRole(AriaRole.Slider)).ToHaveAttributeAsync("max", $"{7 * 24 * 4}");

        await Type("2035-06-01 8:00");
        await Expect(tab.Page).ToHaveURLAsync(new Regex("#span=C-D&at=2035-06-01T08:00:00Z$"));
        await tab.Span("A-B:").PressAsync("Enter");
        await Expect(tab.Page).ToHaveURLAsync(new Regex("#span=A-B&at=2035-06-01T08:00:00Z$"));

        // The URL changes before the daemon hears of it, and its time would then undo the slider's.
        await Expect(tab.Span("A-B:")).ToContainClassAsync("selected");
        await tab.Page.GetByRole(AriaRole.Slider).PressAsync("ArrowRight");
        await Expect(heading).ToContainTextAsync("Fri 1 Jun 2035 08:15");

        var outages = tab.Region("Failures and maintenance");
        await outages.GetByRole(AriaRole.Link, new() { Name = "18:00 – 22:00" }).ClickAsync();
        await Expect(heading).ToContainTextAsync("Mon 7 Jan 2030 18:00");

        await Type("soon");
        await Expect(tab.Region("Map")).ToContainTextAsync("'soon' is not a time such as");
        await Type("2029-01-01");
        await Expect(tab.Region("Map")).ToContainTextAsync("Mon 1 Jan 2029 00:00 has passed.");
        await Expect(heading).ToHaveTextAsync("The network now");
        await Expect(tab.Page).ToHaveURLAsync(new Regex("#span=C-D$"));
        tab.AssertNoFault();

        async Task Type(string text)
        {
            await time.FillAsync(text);
            await time.PressAsync("Enter");
        }
    }

    [Fact]
    public async Task On_a_phone_all_can_be_read_and_nothing_sticks_out()
    {
        await using var tab = await Open();
        await tab.Page.SetViewportSizeAsync(390, 800);

        var longLine = tab.Region("Events").GetByRole(AriaRole.Listitem).Filter(new() { HasText = "x-42 lit: D → C" });
        await Expect(longLine.GetByRole(AriaRole.Link)).ToHaveAttributeAsync("title", BusySite.LongId);
        Assert.InRange((await longLine.BoundingBoxAsync())!.Height, 0, 70);
        await ExpectLegible();

        await tab.Span("C-D:").PressAsync("Enter");
        await Expect(tab.Region("Span")).ToBeVisibleAsync();
        await ExpectLegible();

        await tab.Press("Book");
        await tab.ExpectInOneColumn("Source", "Destination");
        tab.AssertNoFault();

        Task ExpectLegible() => tab.Page.WaitForFunctionAsync("""
            () => document.documentElement.scrollWidth <= innerWidth
                && [...document.querySelectorAll("svg text")].every(text =>
                    parseFloat(getComputedStyle(text).fontSize) * text.ownerSVGElement.getScreenCTM().a >= 9.5)
            """);
    }

    [Fact]
    public async Task Shared_backups_share_rows_and_the_lit_include_the_unprotected_and_the_borrowing()
    {
        // A-B and C-D cannot fail together, and both have their backups over X-Y.
        var ladder = Given.Network("A-B:1 C-D:1 A-X:5 C-X:5 X-Y:5 Y-B:5 Y-D:5", wavelengths: 4);
        using var site = await Site.Start(ladder, null, "--conversion", "full", "--algorithm", "first-fit");
        await site.Book("one", "08:00 12:00", "shared", lightpaths: 3, source: "A", destination: "B");
        await site.Book("other", "08:00 10:00", "shared", lightpaths: 4, source: "C", destination: "D");
        await using var tab = await browser.Open(site.Daemon.Url, "#span=X-Y");

        await Expect(tab.Region("Span").Locator(".fibre a title")).ToHaveTextAsync(
        [
            "Shared backup, Mon 7 Jan 2030 08:00 – 10:00. 1 wavelength, not yet chosen",
            "Shared backup, Mon 7 Jan 2030 08:00 – 12:00. 3 wavelengths, not yet chosen",
        ]);
        await Expect(tab.Region("Span").Locator(".free-times tbody tr > :nth-child(2)"))
            .ToHaveTextAsync(["none", "1 free", "4 free"]);

        await site.Daemon.Post("""{"type": "demand.cancel", "id": "other"}""");
        await site.Daemon.Post("""
            {"type": "demand.submit", "id": "fixed", "source": "A", "destination": "X", "route": ["A-X"],
             "lightpaths": 1, "setUp": "2030-01-07T13:00:00Z", "tearDown": "2030-01-07T15:00:00Z"}
            """);
        await site.Daemon.Post("""{"type": "span.fail", "id": "Y-B"}""");
        await tab.Region("Span").GetByRole(AriaRole.Link, new() { Name = "Close" }).ClickAsync();
        await tab.Region("Demands").GetByLabel("Status").SelectOptionAsync("Lit");
        await Expect(tab.Region("Demands").Locator(".status")).ToHaveTextAsync(["lit", "unprotected"]);

        // Its only other way is over A-X, which has room for it until 13:00.
        await site.Daemon.Post("""{"type": "demand.cancel", "id": "one"}""");
        await site.Daemon.Post("""{"type": "span.repair", "id": "Y-B"}""");
        await site.Book("guest", "08:00 16:00", lightpaths: 4, source: "A", destination: "B");
        await site.Daemon.Post("""{"type": "span.fail", "id": "A-B"}""");
        await Expect(tab.Region("Demands").Locator(".status")).ToHaveTextAsync(["lit", "borrowed route"]);
        await tab.Region("Demands").GetByRole(AriaRole.Link, new() { Name = "guest" }).ClickAsync();
        await Expect(tab.Region("Demand").Locator(".path h3"))
            .ToContainTextAsync(["Borrowed until Mon 7 Jan 2030 13:00", "Kept for it"]);
        await Expect(tab.Page.Locator(".map .route.home")).ToHaveCountAsync(1);

        // It has left A-B, and is listed there for its claim.
        await tab.Span("A-B:").PressAsync("Enter");
        await Expect(tab.Region("Demands").Locator("h2")).ToHaveTextAsync("Demands on A-B");
        await Expect(tab.Region("Demands").GetByRole(AriaRole.Link)).ToHaveTextAsync(["guest"]);
        tab.AssertNoFault();
    }

    private async Task<Tab> Open(string fragment = "") => await browser.Open((await busy.Site).Daemon.Url, fragment);
}
