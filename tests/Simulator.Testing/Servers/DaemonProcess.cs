using System.Diagnostics;
using System.Globalization;
using System.Net;
using System.Text.Json.Nodes;

namespace Simulator.Testing;

/// <summary><c>sldsim serve</c> on a free port, which it keeps through restarts.</summary>
public sealed class DaemonProcess : IDisposable
{
    private readonly ProcessStartInfo start;

    /// <param name="adjust">May change the environment, or wrap the command.</param>
    public DaemonProcess(IEnumerable<string> arguments, Action<ProcessStartInfo>? adjust = null)
    {
        start = Executable.With(["serve", .. arguments, "--urls", Url]);
        adjust?.Invoke(start);
        var direct = new SocketsHttpHandler { UseProxy = false };
        Http = new HttpClient(direct) { BaseAddress = new Uri(Url), Timeout = Wait.Patience };
        Process = new Child(start);
    }

    public string Url { get; } = $"http://127.0.0.1:{Loopback.FreePort()}";

    public HttpClient Http { get; }

    public Child Process { get; private set; }

    /// <summary>Kills it as <c>kill -9</c> does, if it still runs, and starts it again.</summary>
    public void Restart()
    {
        Process.Kill();
        Process = new Child(start);
    }

    public Task Serving() => Becomes("serving");

    /// <summary>Waits until <c>/health/ready</c> shows this role.</summary>
    public Task Becomes(string role) => Wait.Until(async () => (string?)(await Health())?["role"] == role, role);

    /// <summary>Null while nothing listens.</summary>
    public async Task<JsonNode?> Health()
    {
        if (Process.HasExited)
        {
            Process.Finish();
            throw new InvalidOperationException($"The daemon has exited with {Process.ExitCode}:\n{Process.Error}");
        }

        try
        {
            using var answer = await Http.GetAsync("/health/ready");
            return JsonNode.Parse(await answer.Content.ReadAsStringAsync());
        }
        catch (HttpRequestException)
        {
            return null;
        }
    }

    public Task<string> Get(string route) => Http.GetStringAsync(route);

    public async Task<JsonNode> Status() => JsonNode.Parse(await Get("/status"))!;

    public async Task<string[]> Events() => (await Get("/events")).Split('\n', StringSplitOptions.RemoveEmptyEntries);

    public async Task<(HttpStatusCode Status, string Body)> Post(string commands)
    {
        using var answer = await Http.PostAsync("/commands", new StringContent(commands));
        return (answer.StatusCode, await answer.Content.ReadAsStringAsync());
    }

    /// <summary>A line of <c>/metrics</c>, by its name and labels. 0 if it is not there.</summary>
    public async Task<double> Metric(string name)
    {
        var lines = (await Get("/metrics")).Split('\n');
        var found = lines.FirstOrDefault(line => line.StartsWith(name + " ", StringComparison.Ordinal));
        return found is null ? 0 : double.Parse(found[name.Length..], CultureInfo.InvariantCulture);
    }

    public void Dispose()
    {
        Process.Dispose();
        Http.Dispose();
    }
}
