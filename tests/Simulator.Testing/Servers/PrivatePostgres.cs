using System.Diagnostics;

namespace Simulator.Testing;

/// <summary>A PostgreSQL server on loopback, in a scratch folder. It starts when it is first needed.</summary>
public sealed class PrivatePostgres : IDisposable
{
    public const string Password = "pg-s3cret";

    private readonly ScratchFolder folder = new();
    private readonly int port = Loopback.FreePort();
    private readonly Lock gate = new();
    private Child? server;
    private int schemas;

    /// <summary>The URL of an empty store.</summary>
    public string NewStore()
    {
        Start();
        var schema = $"store{Interlocked.Increment(ref schemas)}";
        Query($"CREATE SCHEMA {schema}").Succeed();
        return $"postgres://sldsim:{Password}@127.0.0.1:{port}/postgres?search_path={schema}";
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
            server = Launch("postgres", ["-D", folder["data"], "-p", $"{port}", .. onLoopbackAlone]);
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
        if (Environment.IsPrivilegedProcess)
            Child.Run("chown", "-R", "nobody", folder.Root).Succeed();
        string[] login = ["-U", "sldsim", "--pwfile", password, "--auth", "scram-sha-256"];
        Launch("initdb", ["-D", folder["data"], .. login, "--no-sync", "--no-locale", "-E", "UTF8"]).Succeed();
    }

    private Child Query(string sql) =>
        Child.Run(Programs.Postgres("psql"), "-X", $"postgres://sldsim:{Password}@127.0.0.1:{port}/postgres", "-c", sql);

    // PostgreSQL refuses to run as root.
    private Child Launch(string program, params string[] arguments) => new(new ProcessStartInfo(Programs.Postgres(program), arguments)
    {
        WorkingDirectory = folder.Root,
        UserName = Environment.IsPrivilegedProcess ? "nobody" : "",
    });
}
