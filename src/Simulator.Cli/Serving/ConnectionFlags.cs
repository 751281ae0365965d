using Simulator.Daemon;

namespace Simulator.Cli;

/// <summary>The options that say where a daemon, its broker and its store are.</summary>
internal sealed class ConnectionFlags
{
    public Option<string?> Broker { get; } = Flag.Text("--broker", "URL", "RabbitMQ, as amqp://user:password@host:port/vhost or amqps://.");

    public Option<string?> Server { get; } = Flag.Text(
        "--server", "URL", $"The daemon's HTTP address, such as {DaemonSettings.UsualUrl}. Its token is read from SLDSIM_TOKEN.");

    public Option<BusNames?> Name { get; } = Flag.Of(
        "--name", "NAME", "What the daemon's exchanges and queues start with. [default: sldsim]",
        "up to 100 letters, digits and . _ -", BusNames.Parse);

    public Option<string?> Store { get; } = Flag.Text(
        "--store", "FILE|URL", "An SQLite file, or postgres://user:password@host/database. [default: sldsim.db]");

    public Option<string?> Urls { get; } = Flag.Text(
        "--urls", "URL;…", $"Where to serve HTTP. Any address but loopback needs SLDSIM_TOKEN. [default: {DaemonSettings.UsualUrl}]");

    public BrokerAddress? BrokerOf(Call call) => call.Get(Broker) is { } url ? BrokerAddress.Parse(url) : null;

    public BusNames NamesOf(Call call) => call.Get(Name) ?? BusNames.Usual;

    public Storage.Store StoreOf(Call call) => Storage.Store.At(call.Get(Store) ?? "sldsim.db");

    public string[] UrlsOf(Call call) =>
        call.Get(Urls)?.Split([';', ','], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries) is [_, ..] urls
            ? urls
            : [DaemonSettings.UsualUrl];

    /// <summary>For a verb that reaches the daemon either way. One that is typed shuts out the other from the settings.</summary>
    public (BrokerAddress? Broker, ServerClient? Server) DaemonOf(Call call)
    {
        var broker = call.WasTyped(Server) && !call.WasTyped(Broker) ? null : BrokerOf(call);
        var url = call.WasTyped(Broker) && !call.WasTyped(Server) ? null : call.Get(Server);
        return broker is null && url is null
            ? throw new UsageException($"Say where the daemon is, with --server {DaemonSettings.UsualUrl} or --broker amqp://HOST.")
            : (broker, url is null ? null : new ServerClient(url, Settings.Token));
    }
}
