using System.Diagnostics;

namespace Simulator.Testing;

/// <summary>
/// A RabbitMQ broker on loopback, in a scratch folder, with an Erlang port mapper of its own. It starts when it is first needed.
/// </summary>
public sealed class PrivateRabbit : IDisposable
{
    public const string Password = "amqp-s3cret";

    private readonly ScratchFolder folder = new();
    private readonly int port = Loopback.FreePort();
    private readonly int tlsPort = Loopback.FreePort();
    private readonly int mapperPort = Loopback.FreePort();
    private readonly int nodePort = Loopback.FreePort();
    private readonly Lock gate = new();
    private Child? mapper;
    private Child? broker;

    /// <summary>Where it listens once it runs.</summary>
    public string Url => $"amqp://sldsim:{Password}@127.0.0.1:{port}";

    /// <summary>The same broker over TLS, with a certificate for <c>localhost</c> that is signed by <see cref="Authority"/>.</summary>
    public string TlsUrl => $"amqps://sldsim:{Password}@localhost:{tlsPort}";

    public string Authority => folder["authority.pem"];

    /// <summary>Returns <see cref="Url"/>.</summary>
    public string Start()
    {
        lock (gate)
        {
            var start = Settings(Programs.RabbitMq);
            mapper ??= Prepare();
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

    public void Dispose()
    {
        broker?.Dispose();
        mapper?.Dispose();
        folder.Dispose();
    }

    private bool IsListening() => broker!.HasExited
        ? throw new InvalidOperationException(broker.Out + broker.Error)
        : Loopback.IsListening(port) && Loopback.IsListening(tlsPort);

    private Child Prepare()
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

            """);
        var started = new Child(new ProcessStartInfo(Programs.Epmd, ["-address", "127.0.0.1", "-port", $"{mapperPort}"]));
        Wait.Until(() => Loopback.IsListening(mapperPort)).GetAwaiter().GetResult();
        return started;
    }

    private ProcessStartInfo Settings(string program) => new(program)
    {
        WorkingDirectory = folder.Root,
        Environment =
        {
            ["HOME"] = folder.Root,
            ["RABBITMQ_NODENAME"] = $"test{port}@localhost",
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
