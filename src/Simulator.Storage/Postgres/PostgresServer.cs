using Npgsql;

namespace Simulator.Storage;

/// <summary>The connections to one host. Nothing is opened until it is asked for.</summary>
internal sealed class PostgresServer(PostgresSettings settings, PostgresHost host) : IDisposable
{
    public PostgresHost Host => host;

    public NpgsqlDataSource Readers { get; } = Source(settings, host, settings.Connection.Pooling);

    /// <summary>Sessions with settings and locks of their own, which must end when they are closed.</summary>
    public NpgsqlDataSource Sessions { get; } = Source(settings, host, isPooled: false);

    /// <summary>A new session, or null if the server is not of the kind that is wanted.</summary>
    /// <param name="isWritable">Null if either kind will do.</param>
    public NpgsqlConnection? TryOpen(bool? isWritable)
    {
        var session = Sessions.OpenConnection();
        var isKept = false;
        try
        {
            var takesWrites = session.One<bool>("SELECT current_setting('transaction_read_only') = 'off'");
            isKept = isWritable is null || isWritable == takesWrites;
            return isKept ? session : null;
        }
        finally
        {
            if (!isKept)
                session.Dispose();
        }
    }

    public void Dispose()
    {
        Readers.Dispose();
        Sessions.Dispose();
    }

    private static NpgsqlDataSource Source(PostgresSettings settings, PostgresHost host, bool isPooled)
    {
        var builder = new NpgsqlDataSourceBuilder(settings.Connection.ConnectionString);
        builder.ConnectionStringBuilder.Host = host.Address;
        builder.ConnectionStringBuilder.Port = host.Port;
        builder.ConnectionStringBuilder.Pooling = isPooled;
        builder.UseSslClientAuthenticationOptionsCallback(handshake => settings.Tls.Apply(handshake, host));
        return builder.Build();
    }
}
