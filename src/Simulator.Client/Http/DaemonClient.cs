using System.Buffers;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Simulator.Client;

/// <summary>
/// A daemon's HTTP interface. It is safe to share between threads. A daemon that is away, or refuses the request, gives
/// a <see cref="DaemonException"/>. A rejection of a demand or a refusal of a command is an event, and no exception.
/// </summary>
public sealed class DaemonClient : IDisposable
{
    /// <summary>Between attempts to reach a daemon that is away.</summary>
    internal static readonly TimeSpan Pause = TimeSpan.FromSeconds(1);

    private readonly DaemonConnection connection;

    /// <param name="url">Such as <c>http://127.0.0.1:5280</c>.</param>
    /// <param name="token">A caller's token, or the daemon's <c>SLDSIM_TOKEN</c>, if it asks for one.</param>
    /// <exception cref="ArgumentException">The URL or the token cannot be used.</exception>
    public DaemonClient(string url, string? token = null)
        : this(new DaemonConnection(url, token, tokenHint: "and this client has none or another"))
    {
    }

    internal DaemonClient(DaemonConnection connection) => this.connection = connection;

    /// <summary>Ends once the command is stored.</summary>
    public Task<CommandAnswer> Submit(Command command, CancellationToken stop = default) =>
        Ask("commands", command, stop);

    /// <summary>What <see cref="Submit"/> would answer. Nothing changes.</summary>
    public Task<CommandAnswer> WhatIf(Command command, CancellationToken stop = default) =>
        Ask("what-if", command, stop);

    public async Task<DaemonStatus> GetStatus(CancellationToken stop = default) =>
        await Get<DaemonStatus>("status", mayBeMissing: false, stop) is { Stream: not null } status
            ? status
            : throw connection.NotADaemon();

    public async Task<DaemonState> GetState(CancellationToken stop = default) =>
        await Get<DaemonState>("state", mayBeMissing: false, stop) is { Stream: not null } state
            ? state.Stamped()
            : throw connection.NotADaemon();

    /// <summary>
    /// A demand or a series. Null if none with this id has been answered, or it is another customer's.
    /// </summary>
    public Task<DemandState?> GetDemand(string id, CancellationToken stop = default) =>
        Get<DemandState>(RouteOfDemand(id), mayBeMissing: true, stop);

    /// <summary>The demands that a query finds, oldest first. Pages are fetched as they are needed.</summary>
    public IAsyncEnumerable<ListedDemand> GetDemands(DemandQuery? query = null, CancellationToken stop = default) =>
        GetDemandsAs<ListedDemand>(query ?? new DemandQuery(), stop);

    /// <summary>How much would fit between two nodes, with nothing moved.</summary>
    /// <param name="protection">The daemon's usual one, unless said.</param>
    public async Task<Availability> GetAvailability(
        string source,
        string destination,
        Window window,
        Protection? protection = null,
        bool duplex = false,
        CancellationToken stop = default)
    {
        var query = QueryText.Of(
            ("source", source),
            ("destination", destination),
            ("from", window.Start.ToString()),
            ("to", window.End.ToString()),
            ("protection", protection?.Name()),
            ("duplex", duplex ? "true" : null));
        using var answer = await connection.GetComputed($"availability?{query}", stop);
        return await BodyOf<Availability>(answer, stop) is { Stretches.IsEmpty: false } availability
            ? availability
            : throw connection.NotADaemon();
    }

    /// <summary>The stored events after a position, up to the last that there is now.</summary>
    public IAsyncEnumerable<Event> GetEvents(EventPosition after, CancellationToken stop = default) =>
        GetEvents(after, new EventQuery(), stop);

    /// <summary>Those of them that a query finds.</summary>
    public IAsyncEnumerable<Event> GetEvents(EventPosition after, EventQuery query, CancellationToken stop = default) =>
        ReadEvents(after, isLive: false, stop, query: query).Select(received => received.Event);

    /// <summary>
    /// The events after a position, live, each once and in order. It waits for a daemon that is away, and fails only
    /// where that cannot help, as when the daemon has begun a new stream.
    /// </summary>
    public IAsyncEnumerable<Event> Follow(EventPosition after, CancellationToken stop = default) =>
        FollowThroughOutages(after, outage: _ => { }, stop).Select(received => received.Event);

    public void Dispose() => connection.Dispose();

    /// <summary>With all its fields.</summary>
    internal async Task<JsonObject> GetStatusJson(CancellationToken stop) =>
        await Get<JsonObject>("status", mayBeMissing: false, stop) is { } status && status.ContainsKey("stream")
            ? status
            : throw connection.NotADaemon();

    /// <summary>With all its fields.</summary>
    internal Task<JsonObject?> GetDemandJson(string id, CancellationToken stop) =>
        Get<JsonObject>(RouteOfDemand(id), mayBeMissing: true, stop);

    /// <summary>The first page may wait for the daemon to read its journal.</summary>
    internal async IAsyncEnumerable<T> GetDemandsAs<T>(
        DemandQuery query,
        [EnumeratorCancellation] CancellationToken stop)
    {
        long? after = 0;
        while (after is not null)
        {
            using var answer = await connection.GetComputed($"demands?{query.ToQueryString(after.Value)}", stop);
            if (await BodyOf<Page<T>>(answer, stop) is not { Demands: { } demands } page || page.Next <= after)
                throw connection.NotADaemon();
            foreach (var demand in demands)
                yield return demand;
            after = page.Next;
        }
    }

    /// <summary>It waits as long as the daemon takes to read its journal.</summary>
    internal async Task<UsageTable> GetUsage(UsageQuery query, CancellationToken stop)
    {
        using var answer = await connection.GetComputed($"usage?{query.ToQueryString()}", stop);
        return await BodyOf<UsageTable>(answer, stop) is { Total: not null, Rows.IsDefault: false } table
            ? table
            : throw connection.NotADaemon();
    }

    /// <summary>
    /// Sends commands as they were written, in order. The answer leaves out the old events of repeats.
    /// </summary>
    internal Task<Answers> SubmitAll(IEnumerable<byte[]> commands, CancellationToken stop) =>
        Post("commands?repeats=omit", commands, stop);

    /// <summary>What <see cref="SubmitAll"/> would answer, were each command judged at its own instant.</summary>
    internal Task<Answers> WhatIfAll(IEnumerable<byte[]> commands, CancellationToken stop) =>
        Post("what-if?ahead=true&repeats=omit", commands, stop);

    /// <param name="outage">Gets a sentence for each attempt that fails.</param>
    internal async IAsyncEnumerable<ReceivedEvent> FollowThroughOutages(
        EventPosition after, Action<string> outage, [EnumeratorCancellation] CancellationToken stop)
    {
        while (true)
        {
            await using (var events = ReadEvents(after, isLive: true, stop).GetAsyncEnumerator(stop))
            {
                while (await TryNext(events))
                {
                    after = events.Current.Position;
                    yield return events.Current;
                }
            }
            await Task.Delay(Pause, stop);
        }

        async Task<bool> TryNext(IAsyncEnumerator<ReceivedEvent> events)
        {
            try
            {
                return await events.MoveNextAsync();
            }
            catch (DaemonException failure) when (failure.MayPass)
            {
                outage(failure.Message);
                return false;
            }
        }
    }

    /// <param name="isLive">Whether to go on until the connection ends.</param>
    /// <param name="connected">Is called once the daemon has answered with the right stream.</param>
    internal async IAsyncEnumerable<ReceivedEvent> ReadEvents(
        EventPosition after,
        bool isLive,
        [EnumeratorCancellation] CancellationToken stop,
        Action? connected = null,
        EventQuery? query = null)
    {
        var route = $"events?{(query ?? new EventQuery()).ToQueryString(after.Seq)}";
        var accept = isLive ? MediaTypes.Live : MediaTypes.Lines;
        using var answer = await connection.Get(route, accept, mayBeMissing: false, stop);
        if (DaemonConnection.HeaderOf(answer, BusNames.StreamHeader) is { } stream && stream != after.Stream)
        {
            var sentence = $"The daemon at {connection.Name} now serves another store, "
                + "whose events do not follow on from these.";
            throw new DaemonException(sentence) { IsNewStream = true };
        }
        connected?.Invoke();

        // Of the lines of a server-sent event, only one holds the JSON.
        var prefix = isLive ? "data: " : "";
        await foreach (var line in connection.Lines(answer, stop))
        {
            if (line.StartsWith(prefix, StringComparison.Ordinal))
                yield return Read(after.Stream, line[prefix.Length..]);
        }
    }

    private static string RouteOfDemand(string id)
    {
        // In a URL's path these mean this folder and its parent, however they are escaped.
        if (id is "." or "..")
        {
            var sentence = $"No URL can hold the id '{id}'. The list of demands has it.";
            throw new DaemonException(sentence) { IsBadRequest = true };
        }

        return $"demands/{Uri.EscapeDataString(id)}";
    }

    private ReceivedEvent Read(string stream, string line) =>
        ReceivedEvent.Read(stream, Encoding.UTF8.GetBytes(line)) ?? throw connection.NotADaemon();

    private async Task<CommandAnswer> Ask(string route, Command command, CancellationToken stop)
    {
        var answers = await Post(route, [CommandJson.Write(command)], stop);
        return new CommandAnswer(answers.Events) { Repeated = answers.Repeats > 0 };
    }

    private async Task<Answers> Post(string route, IEnumerable<byte[]> commands, CancellationToken stop)
    {
        var body = new ArrayBufferWriter<byte>();
        foreach (var command in commands)
        {
            body.Write(command);
            body.Write("\n"u8);
        }

        using var answer = await connection.Post(route, body.WrittenMemory, stop);
        var lines = connection.Lines(answer, stop);
        var events = await lines.Select(line => Read(stream: "", line).Event).ToListAsync(stop);
        var header = DaemonConnection.HeaderOf(answer, BusNames.RepeatedHeader);
        return new Answers(events, int.TryParse(header, CultureInfo.InvariantCulture, out var repeats) ? repeats : 0);
    }

    private async Task<T?> Get<T>(string route, bool mayBeMissing, CancellationToken stop) where T : class
    {
        using var answer = await connection.Get(route, MediaTypes.Json, mayBeMissing, stop);
        return answer.IsSuccessStatusCode ? await BodyOf<T>(answer, stop) : null;
    }

    private async Task<T?> BodyOf<T>(HttpResponseMessage answer, CancellationToken stop) where T : class
    {
        var lines = await connection.Lines(answer, stop).ToListAsync(stop);
        try
        {
            return JsonSerializer.Deserialize<T>(string.Concat(lines), MessageJson.Options);
        }
        catch (JsonException failure)
        {
            throw connection.NotADaemon(failure);
        }
    }

    private sealed record Page<T>(T[]? Demands, long? Next);
}
