namespace Simulator.Storage;

/// <summary>
/// A place for a journal. Anyone may read it, from any thread; only the holder of its lease writes.
/// Whatever goes wrong is thrown as a <see cref="StoreException"/>.
/// </summary>
internal abstract partial class Store : IDisposable
{
    /// <summary>What messages call it. It holds no password.</summary>
    public abstract string Name { get; }

    /// <summary>Whether a second daemon may wait here to take over.</summary>
    public abstract bool AllowsStandby { get; }

    /// <summary>Tests put a later release's here.</summary>
    public Schema Schema { get; set; } = Schema.Current;

    internal abstract Dialect Dialect { get; }

    /// <summary>A <c>postgres://</c> URL or a file's path. Nothing is opened yet.</summary>
    public static Store At(string location) => location.Split("://", 2) switch
    {
        [var scheme, _] when scheme.ToLowerInvariant() is "postgres" or "postgresql" =>
            new PostgresStore(new PostgresSettings(location, Environment.GetEnvironmentVariable)),
        [_, _] =>
            throw new StoreRefusedException("A store is the path of a file, or a URL that starts with postgres://."),
        // Npgsql's own form of address would otherwise become a file, with the password in its name.
        _ when location.Contains("password=", StringComparison.OrdinalIgnoreCase) =>
            throw new StoreRefusedException("A PostgreSQL store is given as postgres://user:password@host/database."),
        _ => SqliteStore.InFile(location),
    };

    /// <summary>The right to write, or null while another daemon has it.</summary>
    public StoreLease? TryLease() => Guarded(TakeLease);

    /// <summary>
    /// Looks for damage in all that is stored, if that takes no more than a moment.
    /// The rest is checked whenever it is read.
    /// </summary>
    public virtual void Inspect()
    {
    }

    /// <summary>
    /// Names this life of the database. A failover or a restore begins another, in which commits may be missing.
    /// Null where the database cannot tell.
    /// </summary>
    public virtual string? ReadIncarnation() => null;

    public abstract void Dispose();

    internal abstract DbConnection OpenForWriting();

    internal abstract void Insert(DbConnection connection, IEnumerable<object?[]> rows);

    /// <summary>Ends whatever an earlier holder of the lease was still writing.</summary>
    internal virtual void Evict(DbConnection connection)
    {
    }

    /// <summary>Runs <paramref name="work"/>, and puts whatever the database throws into a sentence.</summary>
    internal T Guarded<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (InvalidDataException damage)
        {
            throw Damaged(damage.Message, damage);
        }
        catch (Exception failure) when (failure is not StoreException && Explain(failure) is { } explained)
        {
            throw explained;
        }
    }

    protected virtual StoreRefusedException Damaged(string cause, Exception? failure = null) =>
        new($"The store {Name} is damaged, and was left as it is: {cause.TrimEnd('.')}.", failure);

    protected abstract StoreLease? TakeLease();

    protected abstract T WithReader<T>(Func<DbConnection, T> read);

    /// <summary>Whether the tables have been made.</summary>
    protected abstract bool IsSeeded();

    /// <summary>Null for a failure that is not the database's.</summary>
    protected abstract StoreException? Explain(Exception failure);
}
