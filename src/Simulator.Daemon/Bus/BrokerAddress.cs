using System.Net.Security;
using System.Security.Authentication;
using MassTransit;
using MassTransit.RabbitMqTransport.Configuration;

namespace Simulator.Daemon;

/// <summary><c>amqp://user:password@host:port/vhost</c>, or <c>amqps://</c>. It prints with no password.</summary>
internal sealed class BrokerAddress
{
    private const int PlainPort = 5672;
    private const int SecurePort = 5671;

    /// <summary>
    /// The most that RabbitMQ can be set to carry.
    /// A body that the client refused would end the connection each time it came.
    /// </summary>
    private const uint LargestBody = 512 << 20;

    /// <summary>A peer that is frozen or cut off is dropped after two of these.</summary>
    private static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(5);

    private readonly Uri url;

    private BrokerAddress(Uri url) => this.url = url;

    private bool IsSecure => url.Scheme == "amqps";

    private int UsualPort => IsSecure ? SecurePort : PlainPort;

    private int Port => url.Port > 0 ? url.Port : UsualPort;

    /// <exception cref="SettingsException">It does not repeat the text, which may hold a password.</exception>
    public static BrokerAddress Parse(string text)
    {
        if (Uri.TryCreate(text, UriKind.Absolute, out var url) && IsWellFormed(url))
            return new BrokerAddress(url);
        throw new SettingsException(
            "--broker must read amqp://user:password@host:port/vhost, or amqps://, "
            + "with any @ : / ? # in a password percent-encoded.");
    }

    public RabbitMqHostSettings ToSettings()
    {
        var userInfo = url.UserInfo is "" ? "guest:guest" : url.UserInfo;
        var credentials = Array.ConvertAll(userInfo.Split(':', 2), Uri.UnescapeDataString);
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
                // The system chooses the protocol. Left to itself, MassTransit would take any issuer.
                tls.Protocol = SslProtocols.None;
                tls.EnforcePolicyErrors(SslPolicyErrors.RemoteCertificateChainErrors);
            });
        }
        return host.Settings;
    }

    public override string ToString() => $"{url.Scheme}://{url.Host}:{Port}{url.AbsolutePath.TrimEnd('/')}";

    /// <summary>A bare / ? or # in a password would push the rest of it into the path, the query or beyond.</summary>
    private static bool IsWellFormed(Uri url) =>
        url is { Scheme: "amqp" or "amqps", Host.Length: > 0, Query: "", Fragment: "", Segments.Length: <= 2 }
        && !url.AbsolutePath.Contains('@');
}
