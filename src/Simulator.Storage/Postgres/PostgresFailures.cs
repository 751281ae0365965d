using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography;
using Npgsql;

namespace Simulator.Storage;

/// <summary>Sorts what Npgsql throws. Whatever is neither damage nor a refusal may pass.</summary>
internal static class PostgresFailures
{
    public static bool IsOfDatabase(Exception failure) =>
        failure is NpgsqlException or SocketException or TimeoutException or IOException || IsRefusal(failure);

    /// <summary>XX000 is not among these: it stands for any error that has no code of its own.</summary>
    public static bool IsDamage(Exception failure) => failure is PostgresException
    {
        SqlState: PostgresErrorCodes.UndefinedTable or PostgresErrorCodes.UndefinedColumn
            or PostgresErrorCodes.DataCorrupted or PostgresErrorCodes.IndexCorrupted,
    };

    /// <summary>
    /// By class: a wrong password (28), no such database (3D) or schema (3F),
    /// and no right to the tables or a server too old for a setting (42). Also a certificate or key that cannot be
    /// read.
    /// </summary>
    public static bool IsRefusal(Exception failure) => failure
        is PostgresException { SqlState: ['2', '8', ..] or ['3', 'D' or 'F', ..] or ['4', '2', ..] }
        or CryptographicException
        or UnauthorizedAccessException;

    /// <summary>A clause, with no full stop.</summary>
    public static string Cause(Exception failure) => failure switch
    {
        PostgresException error => error.MessageText.TrimEnd('.'),
        CryptographicException or { InnerException: CryptographicException } =>
            $"sslrootcert, sslcert or sslkey cannot be read ({failure.GetBaseException().Message.TrimEnd('.')})",
        { InnerException: AuthenticationException { InnerException: null } } =>
            "the server's certificate is not from an authority in sslrootcert, is out of date, or names another host",
        _ => failure.GetBaseException().Message.TrimEnd('.'),
    };
}
