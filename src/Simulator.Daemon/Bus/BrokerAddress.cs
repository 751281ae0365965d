using System.Net.Security;
using System.Security.Authentication;
using System.Text.RegularExpressions;
using MassTransit;
using MassTransit.RabbitMqTransport.Configuration;

namespace Simulator.Daemon;

/// <summary>
/// <c>amqp://user:password@host:port/vhost</c>, or <c>amqps://</c>, with commas between the hosts of a cluster.
/// It prints with no password.
/// </summary>
internal sealed partial class BrokerAddress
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

    /// <summary>One for each host. They differ in nothing else.</summary>
    private readonly Uri[] urls;

    private BrokerAddress(params Uri[] urls) => this.urls = urls;

    /// <summary>How long one host has to take a connection.</summary>
    public static TimeSpan LongestConnect { get; } = TimeSpan.FromSeconds(5);

    /// <summary>An address for each host.</summary>
    public IReadOnlyList<BrokerAddress> Hosts => [.. urls.Select(url => new BrokerAddress(url))];

    public bool IsCluster => urls.Length > 1;

    private Uri First => urls[0];

    private bool IsSecure => First.Scheme == "amqps";

    private int UsualPort => IsSecure ? SecurePort : PlainPort;

    /// <exception cref="SettingsException">It does not repeat the text, which may hold a password.</exception>
    public static BrokerAddress Parse(string text)
    {
        var parts = AroundHosts().Match(text).Groups;
        var hosts = parts["hosts"].Value.Split(',');
        return new BrokerAddress([.. hosts.Select(host => ParseUrl($"{parts["before"]}{host}{parts["after"]}"))]);
    }

    /// <summary>For the first host.</summary>
    public RabbitMqHostSettings ToSettings()
    {
        var userInfo = First.UserInfo is "" ? "guest:guest" : First.UserInfo;
        var credentials = Array.ConvertAll(userInfo.Split(':', 2), Uri.UnescapeDataString);
        var virtualHost = First.AbsolutePath.Length > 1 ? Uri.UnescapeDataString(First.AbsolutePath[1..]) : "/";
        var port = (ushort)PortOf(First);
        var host = new RabbitMqHostConfigurator(First.IdnHost, virtualHost, port, connectionName: "sldsim");
        host.Username(credentials[0]);
        host.Password(credentials.ElementAtOrDefault(1) ?? "");
        host.Heartbeat(Heartbeat);
        host.MaxMessageSize(LargestBody);
        host.RequestedConnectionTimeout(LongestConnect);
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

    public override string ToString()
    {
        var hosts = string.Join(',', urls.Select(url => $"{url.Host}:{PortOf(url)}"));
        return $"{First.Scheme}://{hosts}{First.AbsolutePath.TrimEnd('/')}";
    }

    private static Uri ParseUrl(string text)
    {
        if (Uri.TryCreate(text, UriKind.Absolute, out var url) && IsWellFormed(url))
            return url;
        throw new SettingsException(
            "--broker must read amqp://user:password@host:port/vhost, or amqps://, "
            + "with commas between several hosts, and any @ : / ? # in a password percent-encoded.");
    }

    /// <summary>A bare / ? or # in a password would push the rest of it into the path, the query or beyond.</summary>
    private static bool IsWellFormed(Uri url) =>
        url is { Scheme: "amqp" or "amqps", Host.Length: > 0, Query: "", Fragment: "", Segments.Length: <= 2 }
        && !url.AbsolutePath.Contains('@');

    [GeneratedRegex(@"\A(?<before>[^/]*//([^/]*@)?)(?<hosts>[^/]*)(?<after>.*)\z", RegexOptions.Singleline)]
    private static partial Regex AroundHosts();

    private int PortOf(Uri url) => url.Port > 0 ? url.Port : UsualPort;
}
