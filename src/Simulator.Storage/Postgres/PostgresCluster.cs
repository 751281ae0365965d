using Npgsql;

namespace Simulator.Storage;

/// <summary>
/// The servers that a URL names, and the one in use.
/// Npgsql would choose anew for each connection, and a read could then go to another server than the write before it.
/// </summary>
internal sealed class PostgresCluster(PostgresSettings settings) : IDisposable
{
    private readonly PostgresServer[] servers = [.. settings.Hosts.Select(host => new PostgresServer(settings, host))];
    private volatile PostgresServer? chosen;

    public string Name { get; } = $"postgres://{string.Join(',', settings.Hosts)}/{settings.Connection.Database}";

    /// <summary>The server that was last chosen for writing. Before any was, the one that the URL asks for.</summary>
    public PostgresServer InUse
    {
        get
        {
            if (chosen is null)
                Choose(settings.Choice).Dispose();
            return chosen!;
        }
    }

    /// <summary>Finds the server that takes writes now, and opens a session there.</summary>
    public NpgsqlConnection ChooseWritable()
    {
        if (settings.Choice == ServerChoice.ReadOnly)
            throw new StoreRefusedException($"The store {Name} cannot be written: its URL asks for a standby.");
        return Choose(ServerChoice.Writable);
    }

    public void Dispose()
    {
        foreach (var server in servers)
            server.Dispose();
    }

    private NpgsqlConnection Choose(ServerChoice choice)
    {
        var wantsWritable = choice is ServerChoice.Writable or ServerChoice.PreferWritable;
        var failures = new Dictionary<PostgresServer, Exception>();
        var session = FirstOf(wantsWritable, failures);
        if (choice is ServerChoice.PreferWritable or ServerChoice.PreferReadOnly)
            session ??= FirstOf(isWritable: null, failures);
        return session ?? throw NoServer(failures, wantsWritable);
    }

    /// <summary>
    /// The server in use is asked first, so that a former primary that comes back is not gone back to.
    /// </summary>
    private NpgsqlConnection? FirstOf(bool? isWritable, Dictionary<PostgresServer, Exception> failures)
    {
        foreach (var server in servers.Except(failures.Keys).OrderBy(server => server != chosen).ToList())
        {
            try
            {
                if (server.TryOpen(isWritable) is not { } session)
                    continue;

                // The pool may hold connections that an outage has ended.
                server.Readers.Clear();
                chosen = server;
                return session;
            }
            catch (Exception failure) when (PostgresFailures.IsOfDatabase(failure))
            {
                failures[server] = failure;
            }
        }
        return null;
    }

    /// <summary>One server's refusal is not final while another may yet come back or be promoted.</summary>
    private StoreException NoServer(Dictionary<PostgresServer, Exception> failures, bool wantsWritable)
    {
        var first = failures.Values.FirstOrDefault();
        var sentence = servers is [var only] ? CauseAt(only) : string.Join("; ", servers.Select(NamedCause));
        var allRefuse = failures.Values.Count(PostgresFailures.IsRefusal) == servers.Length;
        return allRefuse
            ? new StoreRefusedException($"The store {Name} refuses: {sentence}.", first)
            : new StoreUnavailableException($"The store {Name} has failed: {sentence}.", first);

        string NamedCause(PostgresServer server) => $"at {server.Host}, {CauseAt(server)}";

        string CauseAt(PostgresServer server)
        {
            if (failures.TryGetValue(server, out var failure))
                return PostgresFailures.Cause(failure);
            return wantsWritable ? "the server is read-only, as a standby is" : "the server is not read-only";
        }
    }
}
