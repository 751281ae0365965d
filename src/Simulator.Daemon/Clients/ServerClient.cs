using System.Net;
using System.Net.Http.Headers;
using System.Net.ServerSentEvents;
using System.Text.Json;

namespace Simulator.Daemon;

/// <summary>A daemon, as another process sees it over HTTP.</summary>
internal sealed class ServerClient : IDisposable
{
    /// <summary>A larger body asks leave first, so that a refusal is heard and not lost in a broken upload.</summary>
    private const int MostBytesUnannounced = 1 << 20;

    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan PatienceWhenBusy = TimeSpan.FromMinutes(1);
    private static readonly MediaTypeHeaderValue JsonLines = new(EventOutput.LinesType);

    private readonly HttpClient http;
    private readonly string name;

    /// <exception cref="SettingsException">The URL or the token cannot be used.</exception>
    public ServerClient(string url, string? token)
    {
        if (!Uri.TryCreate(url.TrimEnd('/') + "/", UriKind.Absolute, out var root)
            || root is not { Scheme: "http" or "https", UserInfo: "", Query: "" })
        {
            throw new SettingsException(
                $"--server must be a URL such as {DaemonSettings.UsualUrl}. A token goes in SLDSIM_TOKEN.");
        }
        Guard.CheckToken(token);
        name = root.ToString().TrimEnd('/');
        var transport = new SocketsHttpHandler
        {
            ConnectTimeout = TimeSpan.FromSeconds(10),
            AllowAutoRedirect = false,
            UseProxy = !root.IsLoopback,
        };

        // An advance of a year is a fair request.
        http = new HttpClient(transport) { BaseAddress = root, Timeout = Timeout.InfiniteTimeSpan };
        if (token is not null)
            http.DefaultRequestHeaders.Authorization = new AuthenticationHeaderValue("Bearer", token);
    }

    public Task<StatusView> Status(CancellationToken stop)
    {
        return Ask(() => new HttpRequestMessage(HttpMethod.Get, "status"), Read, stop);

        async Task<StatusView> Read(HttpResponseMessage answer)
        {
            var json = await answer.Content.ReadAsByteArrayAsync(stop);
            return JsonSerializer.Deserialize<StatusView>(json, MessageJson.Options)!;
        }
    }

    /// <summary>Posts commands to <c>commands</c> or <c>what-if</c>, and gives the events of the answer.</summary>
    public Task<byte[][]> Post(string route, IEnumerable<byte[]> commands, CancellationToken stop)
    {
        var body = new MemoryStream();
        foreach (var command in commands)
            body.Write([.. command, (byte)'\n']);
        return Ask(Request, Read, stop);

        HttpRequestMessage Request()
        {
            var content = new ByteArrayContent(body.GetBuffer(), 0, (int)body.Length);
            content.Headers.ContentType = JsonLines;
            var request = new HttpRequestMessage(HttpMethod.Post, route) { Content = content };
            request.Headers.ExpectContinue = body.Length > MostBytesUnannounced;
            return request;
        }

        async Task<byte[][]> Read(HttpResponseMessage answer)
        {
            var lines = CommandBodies.Lines(await answer.Content.ReadAsByteArrayAsync(stop));
            return [.. lines.Select(line => line.ToArray())];
        }
    }

    /// <summary>Hands on the events after a <c>seq</c> live, until the connection ends.</summary>
    /// <exception cref="ServerException">Also if the daemon now serves another stream.</exception>
    public Task Follow(string stream, long after, Action<byte[]> take, CancellationToken stop)
    {
        return Ask(Request, Read, stop);

        HttpRequestMessage Request()
        {
            var request = new HttpRequestMessage(HttpMethod.Get, $"events?after={after}");
            request.Headers.Accept.Add(new(EventOutput.LiveType));
            return request;
        }

        async Task<bool> Read(HttpResponseMessage answer)
        {
            if (answer.Headers.TryGetValues(BusNames.StreamHeader, out var ids) && ids.First() != stream)
            {
                throw new ServerException(
                    $"The daemon at {name} now serves another store, whose events do not follow on from these.",
                    mayPass: false);
            }
            var events = SseParser.Create(await answer.Content.ReadAsStreamAsync(stop), (_, data) => data.ToArray());
            await foreach (var item in events.EnumerateAsync(stop))
                take(item.Data);
            return true;
        }
    }

    public void Dispose() => http.Dispose();

    private static bool IsOutage(Exception failure) =>
        failure is HttpRequestException or IOException or OperationCanceledException;

    private async Task<T> Ask<T>(
        Func<HttpRequestMessage> request, Func<HttpResponseMessage, Task<T>> read, CancellationToken stop)
    {
        try
        {
            for (var waited = TimeSpan.Zero; ; waited += Pause)
            {
                using var answer = await http.SendAsync(request(), HttpCompletionOption.ResponseHeadersRead, stop);
                if (answer.IsSuccessStatusCode)
                    return await read(answer);
                if (answer.StatusCode != HttpStatusCode.TooManyRequests || waited >= PatienceWhenBusy)
                    throw Refusal(answer.StatusCode, await answer.Content.ReadAsStringAsync(stop));
                await Task.Delay(Pause, stop);
            }
        }
        catch (Exception failure) when (IsOutage(failure) && !stop.IsCancellationRequested)
        {
            var cause = failure.GetBaseException().Message.TrimEnd('.');
            throw new ServerException($"The daemon at {name} cannot be reached: {cause}.", mayPass: true, failure);
        }
        catch (JsonException failure)
        {
            throw new ServerException($"What answers at {name} is not a daemon.", mayPass: false, failure);
        }
    }

    private ServerException Refusal(HttpStatusCode status, string body)
    {
        var sentence = status switch
        {
            HttpStatusCode.Unauthorized => $"The daemon at {name} needs its token, in SLDSIM_TOKEN.",
            _ when body.StartsWith("{\"message\"", StringComparison.Ordinal) =>
                $"{name} refuses: {JsonSerializer.Deserialize<ErrorBody>(body, MessageJson.Options)!.Message}",
            _ => $"{name} answers with status {(int)status}, which a daemon does not.",
        };
        return new ServerException(sentence, mayPass: status >= HttpStatusCode.InternalServerError);
    }
}
