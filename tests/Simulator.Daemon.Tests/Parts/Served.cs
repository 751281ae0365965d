using System.Text;
using Simulator.Formats;

namespace Simulator.Daemon.Tests;

/// <summary>
/// A daemon in the test's process, on a port of the system's choosing.
/// Unless told otherwise: a triangle, in memory, on a manual clock at 06:00.
/// </summary>
internal sealed class Served(DaemonHost host, StringWriter log, TextWriter logging) : IAsyncDisposable
{
    public static Network Triangle => Given.Network("A-B A-C C-B", wavelengths: 2);

    /// <inheritdoc cref="FlexRing"/>
    public static Network Ring =>
        NetworkFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(FlexRing.Json)), "ring.json");

    public HttpClient Http { get; } = new(new SocketsHttpHandler { UseProxy = false })
    {
        BaseAddress = new Uri(host.Urls[0]),
        Timeout = Wait.Patience,
    };

    public string Url => host.Urls[0];

    public DaemonApi Api => host.Api;

    public Troubles Troubles => host.Troubles;

    public string Log
    {
        get
        {
            // A synchronised writer locks itself.
            lock (logging)
                return log.ToString();
        }
    }

    public static async Task<Served> Start(
        string? store = null,
        ClockSetting? clock = null,
        PlanningOptions? options = null,
        string? token = null,
        TimeProvider? time = null,
        int factsPerSnapshot = 1000,
        TimeSpan? longestQuietWait = null,
        string url = "http://127.0.0.1:0",
        Network? network = null,
        double? lightpathGbps = null,
        string? tokens = null)
    {
        var settings = new DaemonSettings
        {
            Store = store is null ? SqliteStore.InMemory() : Store.At(store),
            Network = network ?? Triangle,
            LightpathGbps = lightpathGbps,
            Options = options ?? new(),
            Clock = clock ?? ClockSetting.Manual,
            Start = clock == ClockSetting.Wall ? null : Given.Time("06:00"),
            Urls = [url],
            Token = token,
            TokensPath = tokens,
            Time = time ?? TimeProvider.System,
            FactsPerSnapshot = factsPerSnapshot,
            LongestQuietWait = longestQuietWait ?? Wait.Patience,
        };
        var log = new StringWriter();
        var logging = TextWriter.Synchronized(log);
        return new Served(await DaemonHost.Start(settings, Logs.To(logging)), log, logging);
    }

    /// <summary>A booking from A to B, from 08:00 to 10:00 unless said, whose messageId is its id.</summary>
    public static SubmitDemand Book(string id, string window = "08:00 10:00", int lightpaths = 1) =>
        new(id, "A", "B")
        {
            MessageId = id,
            SetUp = Given.Window(window).Start,
            TearDown = Given.Window(window).End,
            Lightpaths = lightpaths,
        };

    public static SubmitDemand Book(Demand demand) =>
        SubmitDemand.Of(demand) with { SetUp = demand.Window.Start, TearDown = demand.Window.End };

    public static AdvanceClock Advance(string to) => new(Given.Time(to));

    public static string[] Types(IEnumerable<string> events) =>
        [.. events.Select(json => (string)JsonNode.Parse(json)!["type"]!)];

    /// <summary>Makes the requests that follow as a caller of <see cref="Tokens"/>.</summary>
    public Served As(string caller)
    {
        Http.DefaultRequestHeaders.Authorization = new("Bearer", Tokens.Of(caller));
        return this;
    }

    public Task<string[]> Send(params Command[] commands) => Post("/commands", commands);

    public async Task<string[]> Post(string route, params Command[] commands)
    {
        var lines = commands.Select(command => Encoding.UTF8.GetString(CommandJson.Write(command)));
        using var answer = await Http.PostAsync(route, new StringContent(string.Join('\n', lines)));
        answer.EnsureSuccessStatusCode();
        return LinesOf(await answer.Content.ReadAsStringAsync());
    }

    public Task<string> Text(string route) => Http.GetStringAsync(route);

    public async Task<JsonNode> Json(string route) => JsonNode.Parse(await Text(route))!;

    public async Task<string[]> Events(long after = 0) => LinesOf(await Text($"/events?after={after}"));

    /// <summary>What <c>/health/ready</c> says of a trouble. Null if it does not stand.</summary>
    public async Task<string?> Trouble(string name)
    {
        using var answer = await Http.GetAsync("/health/ready");
        var troubles = JsonNode.Parse(await answer.Content.ReadAsStringAsync())!["troubles"]?.AsArray() ?? [];
        return (string?)troubles.SingleOrDefault(trouble => (string?)trouble!["name"] == name)?["message"];
    }

    /// <param name="request">Such as "GET /state".</param>
    /// <param name="headers">Such as "Origin: null".</param>
    public async Task<HttpStatusCode> StatusOf(string request, params string[] headers)
    {
        using var message = new HttpRequestMessage(HttpMethod.Parse(request.Split(' ')[0]), request.Split(' ')[1]);
        foreach (var header in headers)
            message.Headers.TryAddWithoutValidation(header.Split(": ")[0], header.Split(": ")[1]);
        using var answer = await Http.SendAsync(message);
        return answer.StatusCode;
    }

    public async ValueTask DisposeAsync()
    {
        Http.Dispose();
        await host.DisposeAsync();
    }

    private static string[] LinesOf(string text) => text.Split('\n', StringSplitOptions.RemoveEmptyEntries);
}
