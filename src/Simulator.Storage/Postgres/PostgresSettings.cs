using System.Globalization;
using Npgsql;

namespace Simulator.Storage;

/// <summary>What a URL's options mean. They are libpq's, and any of Npgsql's own may be used too.</summary>
internal sealed class PostgresSettings
{
    /// <summary>Npgsql's names for libpq's options.</summary>
    private static readonly Dictionary<string, string> NpgsqlNames = new()
    {
        ["user"] = "Username",
        ["dbname"] = "Database",
        ["application_name"] = "Application Name",
        ["search_path"] = "Search Path",
        ["connect_timeout"] = "Timeout",
        ["keepalives_idle"] = "TCP Keepalive Time",
        ["keepalives_interval"] = "TCP Keepalive Interval",
        ["sslrootcert"] = "Root Certificate",
        ["sslcert"] = "SSL Certificate",
        ["sslkey"] = "SSL Key",
        ["sslpassword"] = "SSL Password",
        ["channel_binding"] = "Channel Binding",
        ["gssencmode"] = "GSS Encryption Mode",
        ["target_session_attrs"] = "Target Session Attributes",
    };

    /// <summary>Npgsql's names for the values of <c>require_auth</c>.</summary>
    private static readonly Dictionary<string, string> Logins = new()
    {
        ["password"] = "Password",
        ["md5"] = "MD5",
        ["gss"] = "GSS",
        ["sspi"] = "SSPI",
        ["scram-sha-256"] = "ScramSHA256",
        ["none"] = "None",
    };

    /// <summary>
    /// These change nothing here, and none of them guards anything: the store has its own name and encoding,
    /// the lease finds a dead server within seconds, and only one server takes writes.
    /// </summary>
    private static readonly HashSet<string> Needless =
    [
        "fallback_application_name", "client_encoding", "keepalives_count", "tcp_user_timeout", "load_balance_hosts",
        "sslcompression", "sslsni",
    ];

    private string names = "";
    private string addresses = "";
    private string ports = "";

    /// <param name="variable">Reads the environment, where libpq looks for what a URL leaves out.</param>
    public PostgresSettings(string url, Func<string, string?> variable)
    {
        foreach (var (name, value) in PostgresUrl.Options(url))
            Set(name, value);
        Hosts = ListHosts();
        Choice = ChoiceOf(Connection.TargetSessionAttributes);
        Connection.Remove("Target Session Attributes");
        Tls.Complete(Connection, variable);
    }

    /// <summary>All that the hosts have in common.</summary>
    public NpgsqlConnectionStringBuilder Connection { get; } = new()
    {
        ApplicationName = "sldsim",
        Timeout = 5,
        MaxPoolSize = 16,
        GssEncryptionMode = GssEncryptionMode.Disable,
    };

    public IReadOnlyList<PostgresHost> Hosts { get; }

    public ServerChoice Choice { get; }

    public PostgresTls Tls { get; } = new();

    private static ServerChoice ChoiceOf(string? targetSessionAttributes) => targetSessionAttributes switch
    {
        "read-write" or "primary" => ServerChoice.Writable,
        "read-only" or "standby" => ServerChoice.ReadOnly,
        "prefer-standby" => ServerChoice.PreferReadOnly,
        _ => ServerChoice.PreferWritable,
    };

    private static int PortOf(string text)
    {
        if (text is "")
            return NpgsqlConnection.DefaultPort;
        var isPort = ushort.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var port) && port > 0;
        return isPort ? port : throw PostgresUrl.Malformed();
    }

    private static bool IsOn(string value) => value switch
    {
        "1" or "true" => true,
        "0" or "false" => false,
        _ => throw new FormatException(),
    };

    private void Set(string name, string value)
    {
        try
        {
            Take(name.ToLowerInvariant(), value);
        }
        catch (Exception failure) when (failure is ArgumentException or KeyNotFoundException or FormatException)
        {
            throw new StoreRefusedException($"The setting '{name}' in the store's URL is unknown, or has a bad value.");
        }
    }

    private void Take(string name, string value)
    {
        switch (name)
        {
            case "host" or "server":
                names = value;
                break;
            case "hostaddr":
                addresses = value;
                break;
            case "port":
                ports = value;
                break;
            case "keepalives":
                Connection.TcpKeepAlive = IsOn(value);
                break;
            case "require_auth":
                Connection.RequireAuth = Logins.Aggregate(value, (text, login) => text.Replace(login.Key, login.Value));
                break;
            case "sslmode" or "ssl mode":
                Tls.Mode = PostgresTls.ModeOf(value) ?? throw new FormatException();
                break;
            case "ssl" or "requiressl":
                Tls.Mode = IsOn(value) ? SslMode.Require : SslMode.Prefer;
                break;
            case "ssl_min_protocol_version":
                Tls.RequireVersion(value);
                break;
            case var _ when !Needless.Contains(name):
                Connection[NpgsqlNames.GetValueOrDefault(name, name)] = value;
                break;
        }
    }

    /// <summary>As in libpq, one port serves for all the hosts.</summary>
    private List<PostgresHost> ListHosts()
    {
        var hostNames = (names is "" ? addresses : names).Split(',', StringSplitOptions.TrimEntries);
        var hostAddresses = addresses.Split(',', StringSplitOptions.TrimEntries);
        var hostPorts = ports.Split(',', StringSplitOptions.TrimEntries);
        if (hostNames.Contains(""))
            throw PostgresUrl.Malformed();
        var portsMatch = hostPorts.Length == 1 || hostPorts.Length == hostNames.Length;
        var addressesMatch = addresses is "" || hostAddresses.Length == hostNames.Length;
        if (!portsMatch || !addressesMatch)
            throw new StoreRefusedException("The lists host, hostaddr and port in the store's URL differ in length.");
        return [.. hostNames.Select(HostAt)];

        PostgresHost HostAt(string text, int index)
        {
            var (name, ownPort) = PostgresUrl.SplitPort(text);
            var address = hostAddresses.ElementAtOrDefault(index) is { Length: > 0 } given ? given : name;
            var port = ownPort is "" ? hostPorts.ElementAtOrDefault(index) ?? hostPorts[0] : ownPort;
            return new PostgresHost(name, address, PortOf(port));
        }
    }
}
