using System.Net;
using System.Net.ServerSentEvents;
using System.Security.Cryptography.X509Certificates;

namespace Simulator.Dashboard.Tests;

[Collection(nameof(Browser))]
public class ProxyTests(Browser browser)
{
    private const string Token = "secret";

    private const string Booking =
        """{"type":"demand.submit","id":"a//b","source":"A","destination":"C","tearDown":"2030-01-08T00:00:00Z"}""";

    [Fact]
    public async Task The_nginx_block_of_the_docs_carries_probes_commands_live_events_and_the_dashboard()
    {
        var stop = TestContext.Current.CancellationToken;
        using var site = await Site.Start(token: Token);
        using var nginx = await Nginx.Start(site.Daemon.Url);
        using var http = ClientOf(nginx);

        using var probe = await http.SendAsync(new HttpRequestMessage(HttpMethod.Head, "/health/ready"), stop);
        Assert.Equal(HttpStatusCode.OK, probe.StatusCode);

        http.DefaultRequestHeaders.Authorization = new("Bearer", Token);
        using var following = new HttpRequestMessage(HttpMethod.Get, "/events");
        following.Headers.Accept.Add(new("text/event-stream"));
        using var live = await http.SendAsync(following, HttpCompletionOption.ResponseHeadersRead, stop);
        var beyondNginxsUsualLimit = Booking + new string('\n', 2 << 20);
        using var booked = await http.PostAsync("/commands", new StringContent(beyondNginxsUsualLimit), stop);
        Assert.Equal(HttpStatusCode.OK, booked.StatusCode);
        var events = SseParser.Create(await live.Content.ReadAsStreamAsync(stop)).EnumerateAsync(stop);
        var first = await events.FirstAsync(stop).AsTask().WaitAsync(Wait.Patience, stop);
        Assert.Contains("demand.accepted", first.Data);
        Assert.Contains("\"lit\"", await http.GetStringAsync("/demands/a%2F%2Fb", stop));

        await using var tab = await browser.Open(nginx.Url);
        var socketFrames = 0;
        tab.Page.WebSocket += (_, socket) => socket.FrameReceived += (_, _) => Interlocked.Increment(ref socketFrames);
        await tab.Page.GetByLabel("Token", new() { Exact = true }).FillAsync(Token);
        await tab.Press("Open the dashboard");
        await Expect(tab.Span("A-C: 1 to C, 0 to A")).ToHaveCountAsync(1);
        Assert.NotEqual(0, socketFrames);
        tab.AssertNoFault();
    }

    private static HttpClient ClientOf(Nginx nginx)
    {
        var trust = new X509ChainPolicy
        {
            TrustMode = X509ChainTrustMode.CustomRootTrust,
            RevocationMode = X509RevocationMode.NoCheck,
        };
        trust.CustomTrustStore.ImportFromPemFile(nginx.Authority);
        var handler = new SocketsHttpHandler { UseProxy = false, SslOptions = { CertificateChainPolicy = trust } };
        return new HttpClient(handler) { BaseAddress = new Uri(nginx.Url), Timeout = Wait.Patience };
    }
}
