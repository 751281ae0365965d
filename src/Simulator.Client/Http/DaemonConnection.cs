using System.Net;
using System.Net.Http.Headers;
using System.Runtime.CompilerServices;
using System.Text.Json;

namespace Simulator.Client;

/// <summary>
/// Makes HTTP requests of a daemon, and turns whatever goes wrong into a <see cref="DaemonException"/>.
/// </summary>
internal sealed class DaemonConnection : IDisposable
{
    private static readonly TimeSpan LongestConnect = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan PauseWhenBusy = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan PatienceWhenBusy = TimeSpan.FromMinutes(1);

    /// <summary>A live daemon answers a GET sooner, and breaks the silence of a live stream every 15 s.</summary>
    private static readonly TimeSpan LongestSilence = TimeSpan.FromMinutes(1);

    /// <summary>A demand's id may be <c>..</c>, which is otherwise taken for a step up the path.</summary>
    private static readonly UriCreationOptions AsWritten =
        new() { DangerousDisablePathAndQueryCanonicalization = true };

    private readonly HttpClient http;
    private readonly string tokenHint;

    /// <param name="tokenHint">Where the user gives the token.</param>
    public DaemonConnection(string url, string? token, string tokenHint)
    {
        var root = RootOf(url) ?? throw new ArgumentException(
            "The daemon's address must be a URL such as http://127.0.0.1:5280, with no user and no query.",
            nameof(url));
        if (token is not null && !IsToken(token))
        {
            throw new ArgumentException(
                "A token may hold only visible ASCII characters, with no space.",
                nameof(token));
        }

        this.tokenHint = tokenHint;
        Name = root.AbsoluteUri.TrimEnd('/');
        var transport = new SocketsHttpHandler
        {
            ConnectTimeout = LongestConnect,
            AllowAutoRedirect = false,
            UseProxy = !root.IsLoopback,
        };

        // An advance of a year is a fair request.
        http = new HttpClient(transport) { Timeout = Timeout.InfiniteTimeSpan };
        if (token is not null)
            http.DefaultRequestHeaders.Authorization = new AuthenticationHeaderValue("Bearer", token);
    }

    public string Name { get; }

    /// <summary>Null if the text cannot be a daemon's address.</summary>
    public static Uri? RootOf(string url)
    {
        var isUrl = Uri.TryCreate(url.TrimEnd('/') + "/", UriKind.Absolute, out var root);
        return isUrl && root is { Scheme: "http" or "https", UserInfo: "", Query: "", Fragment: "" } ? root : null;
    }

    /// <summary>Whether a header can carry it.</summary>
    public static bool IsToken(string token) => token is not "" && !token.AsSpan().ContainsAnyExceptInRange('!', '~');

    public static string? HeaderOf(HttpResponseMessage answer, string name) =>
        answer.Headers.TryGetValues(name, out var values) ? values.First() : null;

    /// <param name="mayBeMissing">Whether the daemon's own 404 is an answer.</param>
    public async Task<HttpResponseMessage> Get(string route, string accept, bool mayBeMissing, CancellationToken stop)
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(stop);
        patience.CancelAfter(LongestSilence);
        return await Guarded(() => Send(Request, mayBeMissing, patience.Token), stop);

        HttpRequestMessage Request() => new(HttpMethod.Get, UrlOf(route)) { Headers = { Accept = { new(accept) } } };
    }

    /// <summary>For an answer that may take the daemon minutes to begin.</summary>
    public Task<HttpResponseMessage> GetComputed(string route, CancellationToken stop) =>
        Guarded(() => Send(() => new(HttpMethod.Get, UrlOf(route)), mayBeMissing: false, stop), stop);

    public Task<HttpResponseMessage> Post(string route, ReadOnlyMemory<byte> lines, CancellationToken stop)
    {
        // A larger body asks leave first, so that a refusal is heard and not lost in a broken upload.
        const int MostBytesUnannounced = 1 << 20;
        return Guarded(() => Send(Request, mayBeMissing: false, stop), stop);

        HttpRequestMessage Request() => new(HttpMethod.Post, UrlOf(route))
        {
            Content = new ReadOnlyMemoryContent(lines) { Headers = { ContentType = new(MediaTypes.Lines) } },
            Headers = { ExpectContinue = lines.Length > MostBytesUnannounced },
        };
    }

    /// <summary>The lines of an answer that are not blank, as they come.</summary>
    public async IAsyncEnumerable<string> Lines(
        HttpResponseMessage answer, [EnumeratorCancellation] CancellationToken stop)
    {
        using var reader = new StreamReader(await answer.Content.ReadAsStreamAsync(stop));
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(stop);
        while (await Guarded(NextLine, stop) is { } line)
        {
            if (line is not "")
                yield return line;
        }

        async Task<string?> NextLine()
        {
            patience.CancelAfter(LongestSilence);
            var line = await reader.ReadLineAsync(patience.Token);
            patience.CancelAfter(Timeout.InfiniteTimeSpan);
            return line;
        }
    }

    public DaemonException NotADaemon(Exception? cause = null) =>
        new($"What answers at {Name} is not a daemon.", cause);

    public void Dispose() => http.Dispose();

    private static string? MessageIn(string body)
    {
        try
        {
            return JsonSerializer.Deserialize<ErrorBody>(body, MessageJson.Options)?.Message;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private Uri UrlOf(string route) => new($"{Name}/{route}", AsWritten);

    private async Task<HttpResponseMessage> Send(
        Func<HttpRequestMessage> request, bool mayBeMissing, CancellationToken stop)
    {
        for (var waited = TimeSpan.Zero; ; waited += PauseWhenBusy)
        {
            var answer = await http.SendAsync(request(), HttpCompletionOption.ResponseHeadersRead, stop);
            var isFromDaemon = answer.Headers.Contains(BusNames.StreamHeader);
            var isMissing = answer.StatusCode == HttpStatusCode.NotFound && isFromDaemon;
            if (answer.IsSuccessStatusCode || (isMissing && mayBeMissing))
                return answer;

            using (answer)
            {
                if (answer.StatusCode != HttpStatusCode.TooManyRequests || waited >= PatienceWhenBusy)
                    throw Refused(answer.StatusCode, await answer.Content.ReadAsStringAsync(stop));
            }
            await Task.Delay(PauseWhenBusy, stop);
        }
    }

    private async Task<T> Guarded<T>(Func<Task<T>> step, CancellationToken stop)
    {
        try
        {
            return await step();
        }
        catch (Exception failure) when (failure is HttpRequestException or IOException or OperationCanceledException)
        {
            stop.ThrowIfCancellationRequested();
            var cause = failure is OperationCanceledException
                ? "it does not answer"
                : failure.GetBaseException().Message.TrimEnd('.');
            throw new DaemonException($"The daemon at {Name} cannot be reached: {cause}.", failure) { MayPass = true };
        }
    }

    private DaemonException Refused(HttpStatusCode status, string body)
    {
        var sentence = (status, MessageIn(body)) switch
        {
            (HttpStatusCode.Unauthorized, _) => $"The daemon at {Name} needs its token, {tokenHint}.",
            (_, { } message) => $"{Name} refuses: {message}",
            _ => $"{Name} answers with status {(int)status}, which a daemon does not.",
        };
        var mayPass = status is HttpStatusCode.TooManyRequests or >= HttpStatusCode.InternalServerError;
        return new DaemonException(sentence) { MayPass = mayPass, IsBadRequest = status == HttpStatusCode.BadRequest };
    }

    private sealed record ErrorBody(string? Message);
}
