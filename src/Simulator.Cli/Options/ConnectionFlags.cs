using Simulator.Daemon;

namespace Simulator.Cli;

/// <summary>The options that say where a daemon, its broker and its store are.</summary>
internal sealed class ConnectionFlags
{
    private const string UsualStore = "sldsim.db";

    public Option<string?> Broker { get; } = Flag.Text(
        "--broker",
        "URL",
        "RabbitMQ, as amqp://user:password@host:port/vhost or amqps://. Put commas between the hosts of a cluster.");

    public Option<string?> Server { get; } = Flag.Text(
        "--server",
        "URL",
        $"The daemon's HTTP address, such as {DaemonSettings.UsualUrl}. "
            + "The token is read from SLDSIM_TOKEN. [default: SLDSIM_SERVER]");

    public Option<BusNames?> Name { get; } = Flag.Of(
        "--name",
        new ValueSyntax<BusNames?>("NAME", "up to 100 letters, digits and . _ -", BusNames.Parse),
        "What the daemon's exchanges and queues start with. [default: sldsim]");

    public Option<string?> Store { get; } = Flag.Text(
        "--store",
        "FILE|URL",
        $"An SQLite file, or postgres://user:password@host/database. [default: {UsualStore}]");

    public Option<string?> Urls { get; } = Flag.Text(
        "--urls",
        "URL;…",
        "Where to serve HTTP. Any address but loopback needs SLDSIM_TOKEN or --tokens. "
            + $"[default: {DaemonSettings.UsualUrl}]");

    public Option<string?> Tokens { get; } = Flag.Text(
        "--tokens",
        "FILE",
        "The file of named callers and their roles, which 'sldsim token' keeps. A change needs no restart.");

    /// <summary>Those of a verb that reaches the daemon either way.</summary>
    public IEnumerable<Option> ForClients => [Server, Broker, Name];

    public BrokerAddress? BrokerOf(Call call) => call.Get(Broker) is { } url ? BrokerAddress.Parse(url) : null;

    public BusNames NamesOf(Call call) => call.Get(Name) ?? BusNames.Usual;

    public void NoteIdleName(Call call, BrokerAddress? broker)
    {
        if (broker is null)
            call.NoteIdle(Name, "it is about queues and exchanges, and no broker is used");
    }

    public string StoreLocationOf(Call call) => call.Get(Store) ?? UsualStore;

    public Storage.Store StoreOf(Call call) => Storage.Store.At(StoreLocationOf(call));

    public string[] UrlsOf(Call call)
    {
        const StringSplitOptions Tidy = StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries;
        var urls = call.Get(Urls)?.Split([';', ','], Tidy);
        return urls is null or [] ? [DaemonSettings.UsualUrl] : urls;
    }

    /// <summary>One or both ways to the daemon. One that is typed shuts out the other from the settings.</summary>
    public (BrokerAddress? Broker, DaemonClient? Server) DaemonOf(Call call)
    {
        var onlyServerWasTyped = call.WasTyped(Server) && !call.WasTyped(Broker);
        var onlyBrokerWasTyped = call.WasTyped(Broker) && !call.WasTyped(Server);
        var broker = onlyServerWasTyped ? null : BrokerOf(call);
        var url = onlyBrokerWasTyped ? null : call.Get(Server);
        if (broker is null && url is null)
        {
            throw new CommandLineException(
                $"Say where the daemon is, with --server {DaemonSettings.UsualUrl} or --broker amqp://HOST.");
        }
        NoteIdleName(call, broker);
        var server = url is null ? null : ClientOf(url, call.Terminal.Variables.Token);
        return (broker, server);
    }

    /// <summary>For a verb that only HTTP will do for.</summary>
    public DaemonClient ServerOf(Call call)
    {
        var url = call.Get(Server) ?? throw new CommandLineException(
            $"Say where the daemon is, with --server {DaemonSettings.UsualUrl} or SLDSIM_SERVER.");
        return ClientOf(url, call.Terminal.Variables.Token);
    }

    private static DaemonClient ClientOf(string url, string? token)
    {
        if (DaemonConnection.RootOf(url) is null)
        {
            throw new SettingsException(
                $"--server must be a URL such as {DaemonSettings.UsualUrl}. A token goes in SLDSIM_TOKEN.");
        }
        Guard.CheckToken(token);
        return new DaemonClient(new DaemonConnection(url, token, tokenHint: "in SLDSIM_TOKEN"));
    }
}
