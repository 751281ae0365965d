using static Simulator.Daemon.Tests.Served;

namespace Simulator.Daemon.Tests;

public sealed class GuardTests
{
    [Fact]
    public async Task With_a_token_only_the_probes_answer_without_it()
    {
        await using var daemon = await Start(token: "sesame");

        string[] guarded =
        [
            "POST /commands", "POST /what-if", "GET /events", "GET /state", "GET /status", "GET /plan", "GET /metrics",
        ];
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
}
