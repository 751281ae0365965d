using Npgsql;

namespace Simulator.Storage;

/// <summary>
/// An advisory lock on a session of its own. The server ends a session that falls silent, so the lock comes free
/// within <see cref="SilenceSeconds"/> of its holder freezing or being cut off, and at once if it dies.
/// No two clocks need agree.
/// </summary>
internal sealed class PostgresLease : StoreLease
{
    private const int SilenceSeconds = 3;
    private static readonly TimeSpan Beat = TimeSpan.FromMilliseconds(500);

    private readonly CancellationTokenSource lost = new();
    private readonly ManualResetEventSlim released = new();
    private readonly Thread heartbeat;

    private PostgresLease(NpgsqlConnection session)
    {
        Lost = lost.Token;
        // A thread of its own, since a busy pool must not cost the lease.
        heartbeat = new Thread(() => KeepAlive(session)) { Name = "Lease", IsBackground = true };
        heartbeat.Start();
    }

    public override CancellationToken Lost { get; }

    /// <summary>A lease takes the session over.</summary>
    public static PostgresLease? TryTake(NpgsqlConnection session)
    {
        var isTaken = session.One<bool>(
            "SELECT pg_try_advisory_lock(hashtext('sldsim'), hashtext(coalesce(current_schema(), '')))");
        if (!isTaken)
            return null;
        session.Run($"SET idle_session_timeout = '{SilenceSeconds}s'");
        return new PostgresLease(session);
    }

    public override void Dispose()
    {
        released.Set();
        heartbeat.Join();
    }

    private void KeepAlive(NpgsqlConnection session)
    {
        using (session)
        {
            using var beat = new NpgsqlCommand("SELECT 1", session) { CommandTimeout = SilenceSeconds };
            try
            {
                while (!released.Wait(Beat))
                    beat.ExecuteNonQuery();

                // The server frees a closed session's locks a moment later, and this one may be wanted again at once.
                session.Run("SELECT pg_advisory_unlock_all()");
            }
            catch (Exception)
            {
                // Whatever ends the beat ends the lease. Thrown on this thread, it would end the process instead.
                _ = lost.CancelAsync();
            }
        }
    }
}
