using System.Diagnostics;

namespace Simulator.Testing;

/// <summary>A PostgreSQL server on loopback, in a scratch folder. It starts when it is first needed.</summary>
public sealed class PrivatePostgres : IDisposable
{
    public const string Password = "pg-s3cret";

    private readonly ScratchFolder folder = new();
    private readonly Lock gate = new();
    private Child? server;
    private int schemas;

    public int Port { get; } = Loopback.FreePort();

    /// <summary>The file of the authority that has signed the server's certificate, once it has TLS.</summary>
    public string Authority => folder["authority.pem"];

    /// <summary>The file of an authority that has not.</summary>
    public string OtherAuthority => folder["other-authority.pem"];

    private string Url => $"postgres://sldsim:{Password}@127.0.0.1:{Port}/postgres";

    /// <summary>The URL of an empty store.</summary>
    public string NewStore()
    {
        Start();
        var schema = $"store{Interlocked.Increment(ref schemas)}";
        Query($"CREATE SCHEMA {schema}").Succeed();
        return $"{Url}?search_path={schema}";
    }

    /// <summary>Dumps a store and restores it in a new database. Returns the URL of the copy.</summary>
    public string RestoreFromDump(string store)
    {
        var database = $"restored{Interlocked.Increment(ref schemas)}";
        var copy = Url.Replace($"{Port}/postgres", $"{Port}/{database}");
        var schema = store.Split("search_path=")[1];
        Query($"CREATE DATABASE {database}").Succeed();
        Child.Run(Programs.Postgres("pg_dump"), Url, "--schema", schema, "--file", folder["dump.sql"]).Succeed();
        Child.Run(Programs.Postgres("psql"), "-X", copy, "-v", "ON_ERROR_STOP=1", "-f", folder["dump.sql"]).Succeed();
        return $"{copy}?search_path={schema}";
    }

    /// <summary>
    /// Becomes a standby that has all that the primary has now. Until it is started, it is sent no more.
    /// </summary>
    public void CopyAsStandby(PrivatePostgres primary)
    {
        HandOverFolder();
        string[] quickly = ["--checkpoint", "fast", "--no-sync", "--no-manifest"];
        string[] asStandby = ["-d", primary.Url, "-D", folder["data"], "--write-recovery-conf"];
        Launch("pg_basebackup", [.. asStandby, .. quickly]).Succeed();
    }

    public void Promote()
    {
        Start();
        Query("SELECT pg_promote()").Succeed();
    }

    /// <summary>For a server that has not been started without TLS. Its certificate names <c>localhost</c>.</summary>
    public void StartWithTls()
    {
        if (File.Exists(Authority))
            return;
        Initialise();
        Certificates.Write(OtherAuthority, folder["other.crt"], folder["other.key"]);
        Certificates.Write(Authority, folder["data/server.crt"], folder["data/server.key"]);
        Child.Run("chmod", "600", folder["data/server.key"]).Succeed();
        File.AppendAllText(folder["data/postgresql.conf"], "ssl = on\n");
        HandOverFolder();
        Start();
    }

    public void Start()
    {
        lock (gate)
        {
            if (server is not null)
                return;
            if (!Directory.Exists(folder["data"]))
                Initialise();
            string[] onLoopbackAlone = ["-c", "listen_addresses=127.0.0.1", "-c", "unix_socket_directories="];
            server = Launch("postgres", ["-D", folder["data"], "-p", $"{Port}", .. onLoopbackAlone]);
            Wait.Until(Answers).GetAwaiter().GetResult();
        }
    }

    /// <summary>Ends every session and the server, with no checkpoint, as a crash does.</summary>
    public void Stop()
    {
        lock (gate)
        {
            server?.Signal("QUIT");
            server?.Finish();
            server = null;
        }
    }

    public void Dispose()
    {
        Stop();
        folder.Dispose();
    }

    private bool Answers() =>
        server!.HasExited ? throw new InvalidOperationException(server.Error) : Query("SELECT 1").ExitCode == 0;

    private void Initialise()
    {
        var password = folder.Write("password", Password);
        HandOverFolder();
        string[] login = ["-U", "sldsim", "--pwfile", password, "--auth", "scram-sha-256"];
        Launch("initdb", ["-D", folder["data"], .. login, "--no-sync", "--no-locale", "-E", "UTF8"]).Succeed();
    }

    private void HandOverFolder()
    {
        if (Environment.IsPrivilegedProcess)
            Child.Run("chown", "-R", "nobody", folder.Root).Succeed();
    }

    private Child Query(string sql) => Child.Run(Programs.Postgres("psql"), "-X", Url, "-c", sql);

    // PostgreSQL refuses to run as root.
    private Child Launch(string program, params string[] arguments) =>
        new(new ProcessStartInfo(Programs.Postgres(program), arguments)
        {
            WorkingDirectory = folder.Root,
            UserName = Environment.IsPrivilegedProcess ? "nobody" : "",
        });
}
