using static Simulator.Daemon.Tests.Served;

namespace Simulator.Daemon.Tests;

public sealed class TokenFileTests : IDisposable
{
    private const string Hash = "0123456789abcdef0123456789abcdef0123456789abcdef0123456789abcdef";
    private const string Entry = $$"""{"name":"a","role":"viewer","sha256":"{{Hash}}"}""";

    private readonly ScratchFolder folder = new();

    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(null, "there is no such file")]
    [InlineData("", "line 1 is not valid JSON")]
    [InlineData("hunter2", "line 1 is not valid JSON")]
    [InlineData("""{"hunter2":[]}""", "an object with only callers")]
    [InlineData("""{"callers":["hunter2"]}""", "callers[0] must have only name, role and sha256")]
    [InlineData("""{"callers":[{"name":"a","role":"viewer","sha256":"hunter2"}]}""", "64 hexadecimal digits")]
    [InlineData(
        $$"""{"callers":[{"name":"a","role":"hunter2","sha256":"{{Hash}}"}]}""",
        "role must be viewer, customer or operator")]
    [InlineData($$"""{"callers":[{"name":"","role":"viewer","sha256":"{{Hash}}"}]}""", "a name has from 1")]
    [InlineData($$"""{"callers":[{{Entry}},{{Entry}}]}""", "callers[1] has the name or the token of an earlier one")]
    public async Task A_file_that_cannot_be_read_stops_the_start_and_is_not_quoted(string? text, string cause)
    {
        var path = text is null ? folder["none.json"] : folder.Write("tokens.json", text);

        var refusal = await Assert.ThrowsAsync<SettingsException>(() => Start(tokens: path));

        Assert.Contains(cause, refusal.Message);
        Assert.DoesNotContain("hunter2", refusal.Message);
    }

    [Fact]
    public async Task A_customers_token_cannot_be_the_daemons_own_too()
    {
        var starting = Start(token: Tokens.Of("acme"), tokens: Tokens.Write(folder));

        var refusal = await Assert.ThrowsAsync<SettingsException>(() => starting);

        Assert.StartsWith("SLDSIM_TOKEN is the token of 'acme'", refusal.Message);
    }

    [Fact]
    public async Task A_file_with_no_callers_lets_nobody_in()
    {
        await using var daemon = await Start(tokens: folder.Write("tokens.json", """{"callers":[]}"""));

        Assert.Equal(HttpStatusCode.Unauthorized, await daemon.StatusOf("GET /state"));
        Assert.Equal(HttpStatusCode.Unauthorized, await daemon.StatusOf("GET /state", "Authorization: Bearer "));
    }

    [Fact]
    public async Task A_change_holds_at_once_and_ends_the_streams_of_those_it_concerns()
    {
        await using var daemon = await Start(tokens: Tokens.Write(folder));
        using var removed = await Follow(daemon.As("acme"));
        using var demoted = await Follow(daemon.As("vera"));
        using var kept = await Follow(daemon.As("globex"));

        Tokens.Write(folder, "globex:customer vera:customer initech:viewer");

        // A stream may be closed or cut off. One that stays open runs out of patience.
        Assert.All(
            await Task.WhenAll(EndOf(removed), EndOf(demoted)),
            failure => Assert.True(failure is null or IOException, $"{failure}"));
        Assert.Equal(HttpStatusCode.Unauthorized, await daemon.As("acme").StatusOf("GET /status"));
        Assert.Equal(HttpStatusCode.Forbidden, await daemon.As("vera").StatusOf("GET /metrics"));
        Assert.Equal(HttpStatusCode.OK, await daemon.As("initech").StatusOf("GET /metrics"));
        await daemon.As("vera").Send(Book("hers"));
        await daemon.As("globex").Send(Book("x"));
        Assert.Equal("id: 2", await kept.ReadLineAsync(Stop));
        Assert.DoesNotContain("secret", daemon.Log);
    }

    [Fact]
    public async Task While_the_file_is_broken_or_gone_the_last_good_one_holds()
    {
        var path = Tokens.Write(folder);
        await using var daemon = await Start(tokens: path);

        foreach (var damage in new Action[] { () => File.WriteAllText(path, "{"), () => File.Delete(path) })
        {
            damage();

            Assert.Contains("still hold", await daemon.As("olga").Trouble(Callers.Unreadable));
            Assert.Null(await daemon.As("acme").Trouble(Callers.Unreadable));
            Assert.Equal(HttpStatusCode.OK, await daemon.StatusOf("GET /status"));
            Assert.Equal(HttpStatusCode.Unauthorized, await daemon.As("stranger").StatusOf("GET /status"));
        }

        Tokens.Write(folder, "stranger:viewer");
        Assert.Equal(HttpStatusCode.OK, await daemon.StatusOf("GET /status"));
        Assert.Empty(daemon.Troubles.Current);
    }

    private static async Task<Exception?> EndOf(StreamReader stream) =>
        await Record.ExceptionAsync(() => stream.ReadToEndAsync(Stop).WaitAsync(Wait.Patience, Stop));

    private static async Task<StreamReader> Follow(Served daemon)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, "/events");
        request.Headers.Accept.Add(new("text/event-stream"));
        var answer = await daemon.Http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, Stop);
        return new StreamReader(await answer.EnsureSuccessStatusCode().Content.ReadAsStreamAsync(Stop));
    }
}
