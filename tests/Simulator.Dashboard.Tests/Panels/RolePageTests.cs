using System.Collections.Concurrent;
using System.Text;
using Simulator.Contracts;

namespace Simulator.Dashboard.Tests;

[Collection(nameof(Browser))]
public sealed class RolePageTests(Browser browser) : IDisposable
{
    private static readonly string[] ForOperators =
        ["Fail", "Maintenance", "Re-plan", "Run", "Step", "Move", "Repair B-C", "Cancel work", "Schedule maintenance"];

    private static readonly string[] ForBookers = ["Book", "Upload", "Change", "Cancel the booking"];

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Each_role_is_offered_just_what_it_may_do_and_its_commands_bear_its_name()
    {
        using var site = await Busy();
        (string Caller, string[] Offered)[] roles =
            [("vera", []), ("acme", ForBookers), ("olga", [.. ForBookers, .. ForOperators])];
        (Selection, string)[] cards = [(Selection.OfDemand("own"), "Demand"), (Selection.OfSpan("A-C"), "Span")];

        await using var tab = await browser.Open(site.Daemon.Url);
        foreach (var (caller, offered) in roles)
        {
            await SignIn(tab, caller);
            var buttons = new HashSet<string>();
            foreach (var (selection, card) in cards)
            {
                await Select(tab, selection, card);
                foreach (var name in ForBookers.Concat(ForOperators))
                {
                    if (await tab.Button(name).CountAsync() > 0)
                        buttons.Add(name);
                }
            }

            Assert.Equal(offered.Order(), buttons.Order());
            await Expect(tab.Region("Demands")).ToContainTextAsync(caller == "acme" ? "own" : "globex-lit");
            if (caller != "olga")
                await tab.Press("Sign out");
        }

        await tab.Press("Book");
        await tab.Confirm("Book", ("Id", "gift"), ("Source", "A"), ("Destination", "B"), ("Owner", "acme"));
        var gift = (await site.Events<DemandAccepted>())[^1];
        Assert.Equal(("gift", "acme", "olga"), (gift.Demand, gift.Owner, gift.By));
    }

    [Theory]
    [InlineData("")]
    [InlineData("--objective ports --band-size 2")]
    public async Task Nothing_of_another_customer_reaches_a_customers_browser(string options)
    {
        using var site = await Busy(options.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        await using var tab = await browser.Open(site.Daemon.Url);
        var received = new ConcurrentQueue<string>();
        var urls = new ConcurrentQueue<string>();
        tab.Page.Request += (_, request) => urls.Enqueue(request.Url);
        tab.Page.WebSocket += (_, socket) =>
        {
            urls.Enqueue(socket.Url);
            socket.FrameReceived += (_, frame) =>
                received.Enqueue(frame.Text ?? Encoding.UTF8.GetString(frame.Binary!));
        };

        await SignIn(tab, "acme");
        await Expect(tab.Span("A-C: maintenance ahead. 1 to C")).ToHaveCountAsync(1);
        await Expect(tab.Region("Events")).ToContainTextAsync("own");
        await Select(tab, Selection.OfSpan("A-C"), "Span");
        await Expect(tab.Region("Span")).Not.ToContainTextAsync("free");
        await Select(tab, Selection.OfDemand("theirs"), "Demand");
        await Expect(tab.Region("Demand").Locator(".empty")).ToBeVisibleAsync();
        await tab.Press("Count");
        await Expect(tab.Region("Usage by week")).ToContainTextAsync("1 lightpath-hours were lit");

        await tab.Press("Upload");
        await tab.Choose(folder.Write("cut.jsonl", """{"type":"span.fail","id":"A-C"}"""));
        await Expect(tab.Dialog.GetByRole(AriaRole.Alert)).ToContainTextAsync("A customer may not send span.fail");
        await tab.Choose(folder.Write("cancel.jsonl", """{"type":"demand.cancel","id":"theirs"}"""));
        await Expect(tab.Dialog).ToContainTextAsync("No demand 'theirs' was accepted");
        await tab.Press("Close");
        await tab.Press("Book");
        await tab.Confirm("Book", ("Id", "new"), ("Source", "A"), ("Destination", "B"));
        await Expect(tab.Region("Demand")).ToContainTextAsync("acme");

        await tab.Audit();
        tab.AssertNoFault();
        Assert.Contains(received, frame => frame.Contains("Your circuits", StringComparison.Ordinal));
        Assert.DoesNotContain(received, frame => frame.Contains("globex", StringComparison.Ordinal));
        Assert.DoesNotContain(Tokens.Of("acme"), string.Concat(urls) + site.Daemon.Process.Error);
    }

    [Fact]
    public async Task A_page_follows_its_tokens_role_and_ends_with_it()
    {
        using var site = await Busy();
        await using var tab = await browser.Open(site.Daemon.Url);
        await SignIn(tab, "olga");
        await tab.Press("Fail");

        Tokens.Write(folder, "olga:viewer");
        await Expect(tab.Page.Locator(".caller")).ToHaveTextAsync("olga, viewer");
        await Expect(tab.Dialog).ToHaveCountAsync(0);

        Tokens.Write(folder, "vera:viewer");
        await Expect(tab.Page.GetByLabel("Token")).ToBeVisibleAsync();
        await Expect(tab.Region("Demands")).ToHaveCountAsync(0);
    }

    private static async Task SignIn(Tab tab, string caller)
    {
        await tab.Page.GetByLabel("Token").FillAsync(Tokens.Of(caller));
        await tab.Press("Open the dashboard");
        await Expect(tab.Page.Locator(".caller")).ToContainTextAsync(caller);
    }

    private static async Task Select(Tab tab, Selection selection, string card)
    {
        await tab.Page.EvaluateAsync("address => location.assign(address)", selection.Address);
        await Expect(tab.Region(card)).ToBeVisibleAsync();
    }

    /// <summary>
    /// At 09:00, two customers have had light on A-C for an hour, B-C has failed, and work is planned.
    /// </summary>
    private async Task<Site> Busy(params string[] options)
    {
        var network = Given.Network("A-B:10 B-C:10 A-C:10", wavelengths: 8);
        var site = await Site.Start(network, options: ["--tokens", Tokens.Write(folder), .. options]);
        Become("globex");
        await site.Book("theirs", "08:00 12:00");
        await site.Book("globex-lit", "08:00 12:00");
        await site.Book("globex-past", "08:00 08:30");
        await site.Book("globex-huge", "08:00 12:00", lightpaths: 99);
        Become("acme");
        await site.Book("own", "08:00 12:00");
        Become("olga");
        await site.Daemon.Post("""
            {"type":"clock.advance","to":"2030-01-07T09:00:00Z"}
            {"type":"span.fail","id":"B-C"}
            """);
        await site.Daemon.Post("""
            {"type":"maintenance.schedule","id":"work","spans":["A-C"],
             "start":"2030-01-07T11:00:00Z","end":"2030-01-07T11:30:00Z"}
            """);
        return site;

        void Become(string caller) =>
            site.Daemon.Http.DefaultRequestHeaders.Authorization = new("Bearer", Tokens.Of(caller));
    }
}
