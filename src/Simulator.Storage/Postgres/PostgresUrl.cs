using Npgsql;

namespace Simulator.Storage;

/// <summary>
/// Reads <c>postgres://user:password@host:port/database?name=value</c>.
/// No refusal repeats the URL, since it may hold a password.
/// </summary>
internal static class PostgresUrl
{
    /// <summary>Npgsql's names for the settings that libpq's URLs have. Any of Npgsql's own may be used too.</summary>
    private static readonly Dictionary<string, string> Names = new()
    {
        ["user"] = "Username",
        ["sslrootcert"] = "Root Certificate",
        ["sslcert"] = "SSL Certificate",
        ["sslkey"] = "SSL Key",
        ["search_path"] = "Search Path",
        ["connect_timeout"] = "Timeout",
    };

    public static NpgsqlConnectionStringBuilder Parse(string text)
    {
        if (!Uri.TryCreate(text, UriKind.Absolute, out var url) || url.Host is "" || HasTornPassword(url))
        {
            throw new StoreRefusedException(
                "The store's URL must read postgres://user:password@host:port/database, "
                + "with any @ : / ? # in a password percent-encoded.");
        }

        var credentials = url.UserInfo.Split(':', 2).Select(Uri.UnescapeDataString).ToArray();
        var settings = new NpgsqlConnectionStringBuilder
        {
            Host = url.IdnHost,
            Port = url.Port > 0 ? url.Port : NpgsqlConnection.DefaultPort,
            Database = url.AbsolutePath.Length > 1 ? Uri.UnescapeDataString(url.AbsolutePath[1..]) : null,
            Username = credentials[0] is "" ? null : credentials[0],
            Password = credentials.ElementAtOrDefault(1),
            ApplicationName = "sldsim",
            Timeout = 5,
            MaxPoolSize = 16,
            GssEncryptionMode = GssEncryptionMode.Disable,
        };
        foreach (var pair in url.Query.TrimStart('?').Split('&', StringSplitOptions.RemoveEmptyEntries))
            Set(settings, [.. pair.Split('=', 2).Select(Uri.UnescapeDataString)]);
        return settings;
    }

    /// <summary>One with a bare / ? or # would be taken for a port, a database or a setting, and be shown.</summary>
    private static bool HasTornPassword(Uri url) => (url.PathAndQuery + url.Fragment).Contains('@');

    private static void Set(NpgsqlConnectionStringBuilder settings, string[] pair)
    {
        var name = pair[0];
        var value = pair.ElementAtOrDefault(1) ?? "";
        try
        {
            settings[Names.GetValueOrDefault(name, name)] = name == "sslmode" ? value.Replace("-", "") : value;
        }
        catch (Exception failure) when (failure is ArgumentException or KeyNotFoundException or FormatException)
        {
            throw new StoreRefusedException($"The setting '{name}' in the store's URL is unknown, or has a bad value.");
        }
    }
}
