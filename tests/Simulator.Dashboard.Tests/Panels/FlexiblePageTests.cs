namespace Simulator.Dashboard.Tests;

[Collection(nameof(Browser))]
public class FlexiblePageTests(Browser browser)
{
    [Fact]
    public async Task A_rate_is_booked_and_shown_with_its_segments_regenerator_and_carriers()
    {
        using var site = await Site.Start(Flexible.Ring);
        await using var tab = await browser.Open(site.Daemon.Url);
        await Expect(tab.Page.Locator(".map .regenerates")).ToHaveTextAsync("D, which can regenerate");

        await tab.Press("Book");
        await Expect(tab.Field("Lightpaths")).ToHaveCountAsync(0);
        await Expect(tab.Dialog.Locator("select").Last.Locator("option")).ToHaveTextAsync(["any", "0.4T", "100G"]);
        await tab.Submit(
            "Book",
            ("Id", "film"),
            ("Source", "A"),
            ("Destination", "C"),
            ("Gbit/s", "1200"),
            ("Spans and nodes to avoid", "B"));

        var demand = tab.Region("Demand");
        await Expect(demand).ToContainTextAsync("accepted: 1,200 Gbit/s, A → C");
        await Expect(demand.Locator(".path p")).ToHaveTextAsync("A → D → C, regenerated at D");
        await Expect(demand.Locator(".segments tbody tr")).ToContainTextAsync(["3 × 0.4T", "12 × 100G"]);
        await Expect(tab.Page.Locator(".map .regenerated")).ToHaveCountAsync(1);
        await Expect(tab.Page.Locator(".tile").Nth(1)).ToContainTextAsync("and 12 regenerators");

        await tab.Span("A-D: 18 slots to D, 0 to A").PressAsync("Enter");
        var span = tab.Region("Span");
        await Expect(span.Locator(".spectrum .carrier")).ToHaveCountAsync(3);
        await Expect(span.Locator(".fibre .block.lit")).ToHaveCountAsync(3);
        await tab.Audit();
        tab.AssertNoFault();
    }
}
