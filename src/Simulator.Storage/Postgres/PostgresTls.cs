using System.Net.Security;
using System.Security.Authentication;
using Npgsql;

namespace Simulator.Storage;

/// <summary>
/// Gives <c>sslmode</c> and <c>sslrootcert</c> the meaning that they have in libpq.
/// Left alone, Npgsql's <c>require</c> trusts any server, even where a root certificate is named.
/// </summary>
internal sealed class PostgresTls
{
    /// <summary>The value of <c>sslrootcert</c> that stands for the authorities which the system trusts.</summary>
    private const string SystemRoots = "system";

    private bool usesSystemRoots;
    private SslProtocols versions = SslProtocols.None;

    /// <summary>Null unless the URL names one.</summary>
    public SslMode? Mode { get; set; }

    public static SslMode? ModeOf(string text) => text.Replace("-", "").ToLowerInvariant() switch
    {
        "disable" => SslMode.Disable,
        "allow" => SslMode.Allow,
        "prefer" => SslMode.Prefer,
        "require" => SslMode.Require,
        "verifyca" => SslMode.VerifyCA,
        "verifyfull" => SslMode.VerifyFull,
        _ => null,
    };

    /// <exception cref="FormatException">The text names no version of TLS.</exception>
    public void RequireVersion(string least) => versions = least.ToLowerInvariant() switch
    {
        "tlsv1" or "tlsv1.1" => SslProtocols.None,
        "tlsv1.2" => SslProtocols.Tls12 | SslProtocols.Tls13,
        "tlsv1.3" => SslProtocols.Tls13,
        _ => throw new FormatException(),
    };

    /// <summary>Settles the mode and the root certificate, from the URL and then from the environment.</summary>
    public void Complete(NpgsqlConnectionStringBuilder connection, Func<string, string?> variable)
    {
        var root = NonEmpty(connection.RootCertificate) ?? NonEmpty(variable("PGSSLROOTCERT")) ?? UsualRoot(variable);
        usesSystemRoots = root == SystemRoots;
        var mode = Mode ?? ModeIn(variable) ?? (usesSystemRoots ? SslMode.VerifyFull : SslMode.Prefer);
        if (usesSystemRoots && mode != SslMode.VerifyFull)
        {
            throw new StoreRefusedException(
                "sslrootcert=system needs sslmode=verify-full, since those authorities sign for anyone.");
        }

        if (usesSystemRoots)
        {
            // Npgsql's verifying modes would take a file of roots that lies about. Apply verifies instead.
            connection.RootCertificate = null;
            connection.SslMode = SslMode.Require;
        }
        else
        {
            connection.RootCertificate = root;
            connection.SslMode = mode == SslMode.Require && root is not null ? SslMode.VerifyCA : mode;
        }

        if (mode is SslMode.Require or SslMode.VerifyCA or SslMode.VerifyFull)
        {
            RequireFile("sslrootcert", connection.RootCertificate);
            RequireFile("sslcert", connection.SslCertificate);
            RequireFile("sslkey", connection.SslKey);
        }
        else if (connection.SslNegotiation == SslNegotiation.Direct)
        {
            throw new StoreRefusedException("sslnegotiation=direct needs sslmode=require, verify-ca or verify-full.");
        }
    }

    /// <summary>Has the last word on a handshake with one host.</summary>
    public void Apply(SslClientAuthenticationOptions handshake, PostgresHost host)
    {
        handshake.TargetHost = host.Name;
        handshake.EnabledSslProtocols = versions;

        // With no callback, the system checks the chain and the name.
        if (usesSystemRoots)
            handshake.RemoteCertificateValidationCallback = null;
    }

    private static string? NonEmpty(string? text) => text is "" ? null : text;

    private static SslMode? ModeIn(Func<string, string?> variable)
    {
        if (NonEmpty(variable("PGSSLMODE")) is not { } text)
            return null;
        return ModeOf(text) ?? throw new StoreRefusedException(
            "PGSSLMODE must be disable, allow, prefer, require, verify-ca or verify-full.");
    }

    private static string? UsualRoot(Func<string, string?> variable)
    {
        var (home, folder) = OperatingSystem.IsWindows() ? ("APPDATA", "postgresql") : ("HOME", ".postgresql");
        var path = NonEmpty(variable(home)) is { } known ? Path.Combine(known, folder, "root.crt") : null;
        return File.Exists(path) ? path : null;
    }

    /// <summary>Stricter than libpq's <c>require</c>, where a slip in the root's path turns verifying off.</summary>
    private static void RequireFile(string option, string? path)
    {
        if (NonEmpty(path) is not null && !File.Exists(path))
            throw new StoreRefusedException($"The store's {option} is {path}, and there is no such file.");
    }
}
