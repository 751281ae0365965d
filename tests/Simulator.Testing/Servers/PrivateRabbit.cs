using System.Diagnostics;

namespace Simulator.Testing;

/// <summary>
/// A RabbitMQ broker on loopback, in a scratch folder, with an Erlang port mapper of its own. It starts when it is
/// first needed.
/// </summary>
public sealed class PrivateRabbit : IDisposable
{
    public const string Password = "amqp-s3cret";

    private readonly ScratchFolder folder = new();
    private readonly int port = Loopback.FreePort();
    private readonly int tlsPort = Loopback.FreePort();
    private readonly int mapperPort;
    private readonly int nodePort = Loopback.FreePort();
    private readonly Lock gate = new();

    /// <summary>The node whose cluster this one joins, and whose port mapper and Erlang cookie it shares.</summary>
    private readonly PrivateRabbit? founder;

    private Child? mapper;
    private Child? broker;

    public PrivateRabbit() => mapperPort = Loopback.FreePort();

    private PrivateRabbit(PrivateRabbit founder)
    {
        this.founder = founder;
        mapperPort = founder.mapperPort;
    }

    public string Host => $"127.0.0.1:{port}";

    /// <summary>Where it listens once it runs.</summary>
    public string Url => $"amqp://sldsim:{Password}@{Host}";

    /// <summary>
    /// The same broker over TLS, with a certificate for <c>localhost</c> that is signed by <see cref="Authority"/>.
    /// </summary>
    public string TlsUrl => $"amqps://sldsim:{Password}@localhost:{tlsPort}";

    public string Authority => folder["authority.pem"];

    private string Node => $"test{port}@localhost";

    /// <summary>Another node of this one's cluster. Start it while this one runs.</summary>
    public PrivateRabbit NewPeer() => new(this);

    /// <summary>Returns <see cref="Url"/>.</summary>
    public string Start()
    {
        lock (gate)
        {
            var start = Settings(Programs.RabbitMq);
            if (!File.Exists(Authority))
                Configure();
            if (founder is null)
                mapper ??= StartMapper();
            broker ??= new Child(start);
            Wait.Until(IsListening).GetAwaiter().GetResult();
            return Url;
        }
    }

    /// <summary>An orderly stop. Its queues are there again after <see cref="Start"/>.</summary>
    public void Stop()
    {
        lock (gate)
        {
            broker?.Signal("TERM");
            broker?.Finish();
            broker = null;
        }
    }

    /// <summary>As a power cut does.</summary>
    public void Kill()
    {
        lock (gate)
        {
            broker?.Kill();
            broker = null;
        }
    }

    /// <summary>Signals the Erlang machine itself, which is a child of the script that started it.</summary>
    /// <param name="name">STOP or CONT.</param>
    public void Signal(string name) =>
        Child.Run("sh", "-c", "kill -s \"$0\" \"$1\"", name, File.ReadAllText(folder["pid"]).Trim()).Succeed();

    /// <summary>Runs <c>rabbitmqctl</c>, and returns what it printed.</summary>
    public string Control(params string[] arguments)
    {
        var start = Settings(Programs.RabbitMqControl);
        foreach (var argument in arguments)
            start.ArgumentList.Add(argument);
        using var control = new Child(start);
        return control.Succeed().Out;
    }

    public void Dispose()
    {
        broker?.Dispose();
        mapper?.Dispose();
        folder.Dispose();
    }

    private bool IsListening() => broker!.HasExited
        ? throw new InvalidOperationException(broker.Out + broker.Error)
        : Loopback.IsListening(port) && Loopback.IsListening(tlsPort);

    private void Configure()
    {
        Certificates.Write(Authority, folder["certificate.pem"], folder["key.pem"]);
        folder.Write("plugins", "[].");
        folder.Write("rabbitmq.conf", $"""
            listeners.tcp.1 = 127.0.0.1:{port}
            listeners.ssl.1 = 127.0.0.1:{tlsPort}
            ssl_options.cacertfile = {Authority}
            ssl_options.certfile = {folder["certificate.pem"]}
            ssl_options.keyfile = {folder["key.pem"]}
            ssl_options.verify = verify_none
            ssl_options.fail_if_no_peer_cert = false
            default_user = sldsim
            default_pass = {Password}
            {Peers()}

            """);
    }

    private string Peers() => founder is null ? "" : $"""
        cluster_formation.peer_discovery_backend = classic_config
        cluster_formation.classic_config.nodes.1 = {founder.Node}
        cluster_formation.classic_config.nodes.2 = {Node}
        """;

    private Child StartMapper()
    {
        string[] onLoopback = ["-address", "127.0.0.1", "-port", $"{mapperPort}"];
        var started = new Child(new ProcessStartInfo(Programs.Epmd, onLoopback));
        Wait.Until(() => Loopback.IsListening(mapperPort)).GetAwaiter().GetResult();
        return started;
    }

    private ProcessStartInfo Settings(string program) => new(program)
    {
        WorkingDirectory = folder.Root,
        Environment =
        {
            ["HOME"] = (founder ?? this).folder.Root,
            ["RABBITMQ_NODENAME"] = Node,
            ["RABBITMQ_PID_FILE"] = folder["pid"],
            ["RABBITMQ_CONF_ENV_FILE"] = folder["none"],
            ["RABBITMQ_ADVANCED_CONFIG_FILE"] = folder["none.config"],
            ["RABBITMQ_CONFIG_FILE"] = folder["rabbitmq.conf"],
            ["RABBITMQ_ENABLED_PLUGINS_FILE"] = folder["plugins"],
            ["RABBITMQ_MNESIA_BASE"] = folder["data"],
            ["RABBITMQ_LOG_BASE"] = folder["log"],
            ["RABBITMQ_DIST_PORT"] = $"{nodePort}",
            ["ERL_EPMD_ADDRESS"] = "127.0.0.1",
            ["ERL_EPMD_PORT"] = $"{mapperPort}",
            ["ERL_AFLAGS"] = "-kernel inet_dist_use_interface {127,0,0,1}",
        },
    };
}
