using System.Diagnostics;

namespace Simulator.EndToEnd.Tests;

/// <summary>
/// The tests share one broker, one database and one installation. They take turns, since some stop those servers.
/// </summary>
[CollectionDefinition]
public sealed class SharedServers
    : ICollectionFixture<PrivateRabbit>, ICollectionFixture<PrivatePostgres>, ICollectionFixture<Installation>;

/// <summary>The longest tests mostly wait, so they run beside the others, on servers of their own.</summary>
[CollectionDefinition]
public sealed class OwnServers : ICollectionFixture<PrivateRabbit>, ICollectionFixture<PrivatePostgres>;

/// <summary>
/// On the shared servers. A class inherits its collection, and xunit refuses one that names a second.
/// </summary>
[Collection<SharedServers>]
public abstract class ProcessTest : ProcessTestBase;

/// <summary>
/// A test with real processes. It has a folder and names on the broker to itself, and all that it starts is killed when
/// it ends.
/// </summary>
public abstract class ProcessTestBase : IDisposable
{
    private readonly Stack<IDisposable> started = [];

    protected ProcessTestBase() => Folder = Own(new ScratchFolder());

    /// <summary>The demo's network.</summary>
    protected static string Cities { get; } = InRepository("config/demo/network.json");

    protected ScratchFolder Folder { get; }

    protected string Name { get; } = $"test-{Guid.NewGuid():N}";

    public void Dispose()
    {
        while (started.TryPop(out var part))
            part.Dispose();
        GC.SuppressFinalize(this);
    }

    protected static string InRepository(string path) => Path.Combine(Folders.Repository, path);

    /// <summary>A booking from Paris to Berlin on one line, which is lit at once.</summary>
    /// <param name="fields">More of them, each after a comma.</param>
    protected static string Submit(string id, string fields = "") =>
        $$"""{"type":"demand.submit","id":"{{id}}","messageId":"m-{{id}}","source":"Paris","destination":"Berlin","""
        + $"\"tearDown\":\"2030-01-08T00:00:00Z\"{fields}}}";

    protected static string Field(string json, string name) => JsonNode.Parse(json)![name]?.ToString() ?? "";

    protected T Own<T>(T part) where T : IDisposable
    {
        started.Push(part);
        return part;
    }

    /// <summary>
    /// The demo's network on a manual clock that stands at the start of 7 January 2030, and a store in the folder,
    /// unless told otherwise.
    /// </summary>
    protected string[] Manual(params string[] more) => ManualOn(Cities, more);

    protected string[] ManualOn(string network, params string[] more) =>
        [network, "--store", Folder["store.db"], "--clock", "manual", "--start", "2030-01-07T00:00:00Z", .. more];

    protected async Task<DaemonProcess> Serve(IEnumerable<string> arguments, Action<ProcessStartInfo>? adjust = null)
    {
        var daemon = Own(new DaemonProcess(arguments, adjust));
        await daemon.Serving();
        return daemon;
    }

    protected string[] On(string broker) => ["--broker", broker, "--name", Name];
}
