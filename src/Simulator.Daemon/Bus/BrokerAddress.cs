using System.Net.Security;
using System.Security.Authentication;
using System.Text.RegularExpressions;
using MassTransit;
using MassTransit.RabbitMqTransport.Configuration;

namespace Simulator.Daemon;

/// <summary><c>amqp://user:password@host:port/vhost</c>, or <c>amqps://</c>. It prints without its password.</summary>
internal sealed class BrokerAddress
{
    /// <summary>
    /// The most that RabbitMQ can be set to carry. A body that the client refused would end the connection each time it came.
    /// </summary>
    private const uint LargestBody = 512 << 20;

    /// <summary>A peer that is frozen or cut off is dropped after two of these.</summary>
    private static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(5);

    private readonly Uri url;

    private BrokerAddress(Uri url) => this.url = url;

    private bool IsSecure => url.Scheme == "amqps";

    private int Port => url.Port > 0 ? url.Port : IsSecure ? 5671 : 5672;

    /// <exception cref="SettingsException">It does not repeat the text, which may hold a password.</exception>
    public static BrokerAddress Parse(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var url)
            && url is { Scheme: "amqp" or "amqps", Host.Length: > 0, Query: "", Fragment: "", Segments.Length: <= 2 }
            && !url.AbsolutePath.Contains('@')
            ? new BrokerAddress(url)
            : throw new SettingsException(
                "--broker must read amqp://user:password@host:port/vhost, or amqps://, with any @ : / ? # in a password percent-encoded.");

    public RabbitMqHostSettings ToSettings()
    {
        var credentials = (url.UserInfo is "" ? "guest:guest" : url.UserInfo).Split(':', 2).Select(Uri.UnescapeDataString).ToArray();
        var virtualHost = url.AbsolutePath.Length > 1 ? Uri.UnescapeDataString(url.AbsolutePath[1..]) : "/";
        var host = new RabbitMqHostConfigurator(url.IdnHost, virtualHost, (ushort)Port, connectionName: "sldsim");
        host.Username(credentials[0]);
        host.Password(credentials.ElementAtOrDefault(1) ?? "");
        host.Heartbeat(Heartbeat);
        host.MaxMessageSize(LargestBody);
        host.RequestedConnectionTimeout(TimeSpan.FromSeconds(5));
        if (IsSecure)
        {
            host.UseSsl(tls =>
            {
                tls.Protocol = SslProtocols.None; // The system's choice.
                tls.EnforcePolicyErrors(SslPolicyErrors.RemoteCertificateChainErrors); // MassTransit would take any issuer.
            });
        }
        return host.Settings;
    }

    public override string ToString() => $"{url.Scheme}://{url.Host}:{Port}{url.AbsolutePath.TrimEnd('/')}";
}

/// <summary>What one daemon's exchanges and queues are called.</summary>
internal sealed partial record BusNames(string Name)
{
    /// <summary>The AMQP and HTTP header that holds the store's stream id.</summary>
    public const string StreamHeader = "sldsim-stream";

    public static BusNames Usual { get; } = new("sldsim");

    public string Commands => $"{Name}.commands";

    public string Events => $"{Name}.events";

    /// <summary>The broker keeps the names that start with <c>amq.</c> for itself.</summary>
    public static BusNames? Parse(string name) =>
        Allowed().IsMatch(name) && !$"{name}.".StartsWith("amq.", StringComparison.Ordinal) ? new(name) : null;

    public string Jobs(string kind) => $"{Name}.jobs.{kind}";

    [GeneratedRegex(@"\A[A-Za-z0-9][A-Za-z0-9_.-]{0,99}\z")]
    private static partial Regex Allowed();
}

/// <summary>The broker is away, or refuses. The message is a sentence, and holds no password.</summary>
internal sealed class BrokerException(string message, Exception? cause = null) : Exception(message, cause);
