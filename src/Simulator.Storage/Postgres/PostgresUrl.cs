namespace Simulator.Storage;

/// <summary>
/// The parts of <c>postgres://user:password@host:port,host:port/database?name=value</c>, as libpq's options.
/// <see cref="Uri"/> reads neither a list of hosts nor the folder of a socket.
/// No refusal repeats the URL, since it may hold a password.
/// </summary>
internal static class PostgresUrl
{
    /// <summary>
    /// In the URL's order, so a later one overrides an earlier. <c>host</c> and <c>port</c> are lists.
    /// </summary>
    public static List<(string Name, string Value)> Options(string url)
    {
        var rest = url.Split("://", 2)[1];
        var end = rest.IndexOfAny(['/', '?', '#']);
        var authority = end < 0 ? rest : rest[..end];
        var tail = rest[authority.Length..];

        // A password with a bare / ? # or @ would be taken for a host, a database or an option, and be shown.
        if (tail.Contains('@') || tail.StartsWith('#') || authority.Count('@') > 1)
            throw Malformed();

        var at = authority.IndexOf('@');
        var (user, password) = Halves(at < 0 ? "" : authority[..at], ':');
        var addresses = authority[(at + 1)..].Split(',').Select(SplitPort).ToList();
        var (path, query) = Halves(tail, '?');
        (string Name, string Value)[] parts =
        [
            ("user", user),
            ("password", password),
            ("host", string.Join(',', addresses.Select(address => address.Host))),
            ("port", string.Join(',', addresses.Select(address => address.Port))),
            ("dbname", path.TrimStart('/')),
        ];
        var pairs = query.Split('&', StringSplitOptions.RemoveEmptyEntries).Select(pair => Halves(pair, '='));
        return [.. parts.Where(part => part.Value is not "").Concat(pairs).Select(Unescaped)];
    }

    /// <summary>An IPv6 address loses its brackets. The port is empty if there is none.</summary>
    public static (string Host, string Port) SplitPort(string address)
    {
        if (!address.StartsWith('['))
            return address.Count(':') == 1 ? Halves(address, ':') : (address, "");
        var (host, afterBracket) = Halves(address[1..], ']');
        return (host, afterBracket.TrimStart(':'));
    }

    public static StoreRefusedException Malformed() => new(
        "The store's URL must read postgres://user:password@host:port/database, "
        + "with any @ : / ? # in a password percent-encoded.");

    private static (string Before, string After) Halves(string text, char separator) =>
        text.Split(separator, 2) is [var before, var after] ? (before, after) : (text, "");

    private static (string Name, string Value) Unescaped((string Name, string Value) option) =>
        (Uri.UnescapeDataString(option.Name), Uri.UnescapeDataString(option.Value));
}
