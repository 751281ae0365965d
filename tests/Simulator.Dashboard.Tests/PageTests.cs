using System.Net;

namespace Simulator.Dashboard.Tests;

[Collection(nameof(Browser))]
public class PageTests(Browser browser)
{
    [Fact]
    public async Task Every_view_shows_its_facts_and_passes_the_audit()
    {
        using var site = await Site.Start();
        await using var tab = await browser.Open(site.Daemon.Url);
        await Expect(tab.Region("Demands")).ToContainTextAsync("There are no demands yet.");

        await site.Book("over", "08:00 08:30");
        await site.Book("guarded", "08:00 12:00", "dedicated");
        await site.Book("later", "13:00 14:00", source: "A", destination: "B");
        await site.Book("huge", "08:00 12:00", lightpaths: 9);
        await site.Daemon.Post("""{"type": "clock.advance", "to": "2030-01-07T09:00:00Z"}""");
        var statuses = tab.Region("Demands").Locator(".status");
        await Expect(statuses).ToHaveTextAsync(["lit", "booked", "rejected", "finished"]);
        await Expect(tab.Region("Cost").GetByRole(AriaRole.Img)).ToBeVisibleAsync();
        await Expect(tab.Region("Events")).ToContainTextAsync("over ended on time");
        await tab.Audit();

        await tab.Page.GetByLabel("Search the demands").FillAsync("no-capacity");
        await Expect(tab.Region("Demands").GetByRole(AriaRole.Link)).ToHaveTextAsync(["huge"]);
        await tab.Region("Demands").GetByRole(AriaRole.Link).ClickAsync();
        await Expect(tab.Region("Demand")).ToContainTextAsync("Reason: no-capacity");

        await tab.Span("A-B:").PressAsync("Enter");
        await Expect(tab.Region("Span").Locator(".chart .block")).ToHaveClassAsync(["block backup", "block booked"]);
        await tab.Audit();
        await tab.Region("Span").Locator(".chart .backup").ClickAsync();
        await Expect(tab.Region("Demand").Locator(".path p")).ToHaveTextAsync(["A → C", "A → B → C"]);
        await Expect(tab.Page.Locator(".map .route")).ToHaveCountAsync(2);

        await tab.Press("Run");
        await Expect(tab.Page.Locator(".now")).Not.ToContainTextAsync("09:00");
        await tab.Press("Pause");
        await Wait.Until(async () => (double)(await site.Daemon.Status())["speed"]! == 0);
        tab.AssertNoFault();
        Assert.False(Directory.Exists(site.Folder["home/.aspnet"]));
    }

    [Fact]
    public async Task Names_in_html_show_as_text()
    {
        using var site = await Site.Start(Site.Marked);
        await site.Book(Site.Markup, "08:00 12:00", source: Site.Markup, destination: "B");
        await using var tab = await browser.Open(site.Daemon.Url);

        await Expect(tab.Page.Locator(".nodes text").First).ToHaveTextAsync(Site.Markup);
        await Expect(tab.Region("Events")).ToContainTextAsync($"{Site.Markup} lit");
        await tab.Region("Demands").GetByRole(AriaRole.Link, new() { Name = Site.Markup }).ClickAsync();
        await Expect(tab.Region("Demand").Locator(".path p")).ToHaveTextAsync($"{Site.Markup} → B");
        await tab.Press("Cancel the booking");
        await Expect(tab.Dialog).ToContainTextAsync($"Cancelled (1): {Site.Markup}");

        await Expect(tab.Page.Locator("img[onerror]")).ToHaveCountAsync(0);
        tab.AssertNoFault();
    }

    [Fact]
    public async Task The_page_asks_for_the_token_once_and_outlives_a_restart()
    {
        using var site = await Site.Start(token: "sesame");
        site.Daemon.Http.DefaultRequestHeaders.Authorization = new("Bearer", "sesame");
        await site.Book("before", "08:00 12:00");
        await using var tab = await browser.Open(site.Daemon.Url);
        await SignIn("guess");
        await Expect(tab.Page.GetByText("This daemon does not know that token.")).ToBeVisibleAsync();
        await SignIn("sesame");
        await tab.Span("A-C: 1 to C").PressAsync("Enter");
        await Expect(tab.Region("Span")).ToBeVisibleAsync();

        site.Daemon.Process.Kill();
        await Expect(tab.Page.GetByText("what you see is out of date")).ToBeVisibleAsync();
        site.Daemon.Restart();
        await site.Daemon.Serving();
        await site.Book("after", "08:00 12:00");

        await Expect(tab.Span("A-C: 2 to C")).ToHaveCountAsync(1);
        await Expect(tab.Region("Span")).ToBeVisibleAsync();
        await Expect(tab.Page.GetByText("what you see is out of date")).ToBeHiddenAsync();
        Assert.Empty(await tab.Page.Context.CookiesAsync());

        // The browser itself logs each request that fails: the wrong token, and the tries while the daemon is away.
        Assert.All(tab.Faults, fault => Assert.Matches("^Console: (Failed to load resource|.*WebSocket)", fault));

        async Task SignIn(string token)
        {
            await tab.Page.GetByLabel("Token").FillAsync(token);
            await tab.Press("Open the dashboard");
        }
    }

    [Fact]
    public async Task No_connection_opens_without_the_token_or_from_another_site()
    {
        using var site = await Site.Start(token: "sesame");
        const string Negotiate = "/_blazor/negotiate?negotiateVersion=1";
        var token = ("Authorization", "Bearer sesame");
        var elsewhere = ("Origin", "http://elsewhere.example");

        Assert.Equal(HttpStatusCode.OK, await Status(HttpMethod.Post, Negotiate, token));
        Assert.Equal(HttpStatusCode.Unauthorized, await Status(HttpMethod.Post, Negotiate));
        Assert.Equal(HttpStatusCode.Forbidden, await Status(HttpMethod.Post, Negotiate, token, elsewhere));
        Assert.Equal(HttpStatusCode.Forbidden, await Status(HttpMethod.Get, "/", elsewhere));
        Assert.Equal(HttpStatusCode.Forbidden, await Socket(""));
        Assert.Equal(HttpStatusCode.Forbidden, await Socket("?id="));
        Assert.Equal(HttpStatusCode.NotFound, await Socket("?id=guess"));

        async Task<HttpStatusCode> Status(HttpMethod method, string route, params (string Name, string Value)[] headers)
        {
            using var request = new HttpRequestMessage(method, route);
            foreach (var (name, value) in headers)
                request.Headers.Add(name, value);
            using var answer = await site.Daemon.Http.SendAsync(request, TestContext.Current.CancellationToken);
            return answer.StatusCode;
        }

        Task<HttpStatusCode> Socket(string query) => Status(
            HttpMethod.Get,
            $"/_blazor{query}",
            ("Connection", "Upgrade"),
            ("Upgrade", "websocket"),
            ("Sec-WebSocket-Version", "13"),
            ("Sec-WebSocket-Key", Convert.ToBase64String(new byte[16])));
    }

    [Fact]
    public void The_scripts_are_well_typed()
    {
        string[] checks = ["--allowJs", "--checkJs", "--strict", "--noEmit", "--skipLibCheck", "--target", "es2021"];
        var scripts = Directory.GetFiles(Path.Combine(Folders.Repository, "src/Simulator.Dashboard/Assets"), "*.js");

        Child.Run(Programs.Named("tsc"), [.. checks, .. scripts]).Succeed();
    }
}
