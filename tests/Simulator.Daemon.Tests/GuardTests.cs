using static Simulator.Daemon.Tests.Served;

namespace Simulator.Daemon.Tests;

public sealed class GuardTests
{
    [Fact]
    public async Task With_a_token_only_the_probes_answer_without_it()
    {
        await using var daemon = await Start(token: "sesame");

        string[] guarded =
            ["POST /commands", "POST /what-if", "GET /events", "GET /state", "GET /status", "GET /plan", "GET /metrics"];
        foreach (var request in guarded)
        {
            Assert.Equal(HttpStatusCode.Unauthorized, await daemon.StatusOf(request));
            Assert.Equal(HttpStatusCode.Unauthorized, await daemon.StatusOf(request, "Authorization: Bearer sesam"));
            Assert.Equal(HttpStatusCode.OK, await daemon.StatusOf(request, "Authorization: Bearer sesame"));
        }
        Assert.Equal(HttpStatusCode.Unauthorized, await daemon.StatusOf("GET /demands/x"));
        Assert.Equal(HttpStatusCode.OK, await daemon.StatusOf("GET /health/live"));
        Assert.Equal(HttpStatusCode.OK, await daemon.StatusOf("GET /health/ready"));
    }

    [Theory]
    [InlineData("POST /commands", "Origin: https://elsewhere.example")]
    [InlineData("POST /commands", "Origin: null")]
    [InlineData("POST /commands", "Origin: http://127.0.0.1:1")]
    [InlineData("GET /state", "Sec-Fetch-Site: cross-site", "Sec-Fetch-Dest: script")]
    [InlineData("GET /state", "Host: rebound.example")]
    [InlineData("POST /commands", "Host: rebound.example", "Origin: http://rebound.example")]
    public async Task A_page_on_another_site_can_neither_command_nor_read(string request, params string[] headers)
    {
        await using var daemon = await Start();
        Assert.Equal(HttpStatusCode.Forbidden, await daemon.StatusOf(request, headers));
        Assert.Empty(await daemon.Events());
    }

    [Theory]
    [InlineData("POST /commands", "Host: localhost:5280", "Origin: http://localhost:5280")]
    [InlineData("GET /state", "Host: [::1]:5280", "Sec-Fetch-Site: cross-site", "Sec-Fetch-Dest: document")]
    public async Task The_daemons_own_pages_and_links_to_it_pass(string request, params string[] headers)
    {
        await using var daemon = await Start();
        Assert.Equal(HttpStatusCode.OK, await daemon.StatusOf(request, headers));
    }

    [Theory]
    [InlineData("http://0.0.0.0:5280")]
    [InlineData("http://*:5280")]
    [InlineData("http://[::]:5280")]
    [InlineData("http://loopback:5280")]
    [InlineData("http://localhost.example:5280")]
    public void An_address_that_is_not_loopback_needs_a_token(string url)
    {
        string[] urls = ["http://127.0.0.1:5280", url];

        var refusal = Assert.Throws<SettingsException>(() => Guard.CheckAddresses(urls, isGuarded: false));

        Assert.Contains("SLDSIM_TOKEN", refusal.Message);
        Guard.CheckAddresses([url], isGuarded: true);
    }

    [Theory]
    [InlineData("amqp://user:hunter2/x@localhost")]
    [InlineData("amqp://user:12/hunter2@localhost")]
    [InlineData("http://user:hunter2@localhost")]
    [InlineData("amqp://user:hunter2@one,,two")]
    [InlineData("amqp://user:hunter2@one,amqp://user:hunter2@two")]
    public void A_bad_broker_address_is_refused_without_its_password(string url) =>
        Assert.DoesNotContain("hunter2", Assert.Throws<SettingsException>(() => BrokerAddress.Parse(url)).Message);

    [Fact]
    public void A_broker_address_is_decoded_and_prints_without_its_password()
    {
        var address = BrokerAddress.Parse("amqps://us%40er:p%3Aw:d@localhost/%2F");
        var settings = address.ToSettings();
        Assert.Equal(("us@er", "p:w:d"), (settings.Username, settings.Password));
        Assert.Equal(("/", 5671, true), (settings.VirtualHost, settings.Port, settings.Ssl));
        Assert.Equal("amqps://localhost:5671/%2F", address.ToString());
    }

    [Fact]
    public void The_hosts_of_a_cluster_share_the_rest_of_the_address()
    {
        var address = BrokerAddress.Parse("amqp://user:a,b@one,[::1]:5673/optics");

        var hosts = address.Hosts.Select(host => host.ToSettings()).ToList();

        Assert.Equal([("one", 5672), ("::1", 5673)], hosts.Select(host => (host.Host, host.Port)));
        Assert.All(hosts, host => Assert.Equal(("a,b", "optics"), (host.Password, host.VirtualHost)));
        Assert.Equal("amqp://one:5672,[::1]:5673/optics", address.ToString());
    }

    [Fact]
    public async Task A_full_queue_answers_429_and_has_done_nothing()
    {
        using var time = new GatedTime();
        await using var daemon = await Start(time: time);
        await daemon.Send(Book("first"));
        time.Close();
        var queued = new List<Task> { daemon.Api.Submit([Book("held")]) };
        await Wait.Until(() => time.IsHolding);
        while (daemon.Api.Health.Active!.Inbox.Count < Inbox.Capacity)
            queued.Add(daemon.Api.Submit([Book("first")]));

        var refusal = await Assert.ThrowsAsync<HttpRequestException>(() => daemon.Send(Book("one more")));
        time.Open();
        await Task.WhenAll(queued);

        Assert.Equal(HttpStatusCode.TooManyRequests, refusal.StatusCode);
        Assert.False(daemon.Api.State.HasSeen("one more"));
    }

    /// <summary>Holds up the writer, which is the one that asks for the time on a thread outside the pool.</summary>
    private sealed class GatedTime : TimeProvider, IDisposable
    {
        private readonly ManualResetEventSlim gate = new(true);

        public bool IsHolding { get; private set; }

        public void Close() => gate.Reset();

        public void Open() => gate.Set();

        public override long GetTimestamp()
        {
            if (!gate.IsSet && !Thread.CurrentThread.IsThreadPoolThread)
            {
                IsHolding = true;
                gate.Wait(Wait.Patience);
            }
            return base.GetTimestamp();
        }

        public void Dispose() => gate.Dispose();
    }
}
