using Microsoft.Extensions.Hosting;

namespace Simulator.Daemon;

/// <summary>
/// Knows whom each token stands for, and follows the file of tokens as it changes. While that cannot be read, the last
/// good one holds. Any thread may use it.
/// </summary>
internal sealed class Callers(DaemonSettings settings, Troubles troubles, ILogger log) : BackgroundService
{
    public const string Unreadable = "tokens-unreadable";

    /// <summary>How long a stream or a page may outlive its token. A new request finds a change at once.</summary>
    private static readonly TimeSpan BetweenReads = TimeSpan.FromMilliseconds(500);

    private readonly string? operatorsHash = settings.Token is { } token ? TokenFile.HashOf(token) : null;
    private readonly Lock gate = new();

    /// <summary>By the hash of the token, so the time that a search takes tells nothing of any token.</summary>
    private Dictionary<string, Grant> grants = [];

    private volatile HashSet<string> operators = [];
    private FileVersion? lastRead;

    /// <exception cref="SettingsException">The file cannot be used.</exception>
    public void Load()
    {
        lock (gate)
        {
            if (settings.TokensPath is { } path)
                Read(path);
        }
    }

    /// <summary>Null if a token is needed, and this is none that holds.</summary>
    public Caller? Identify(string? token)
    {
        if (!settings.IsGuarded)
            return Caller.Unnamed;
        if (token is null)
            return null;
        var hash = TokenFile.HashOf(token);
        if (hash == operatorsHash)
            return Caller.Unnamed;
        lock (gate)
        {
            if (settings.TokensPath is { } path && FileVersion.Of(path) != lastRead)
                ReadAgain(path);
            return grants.GetValueOrDefault(hash)?.Caller;
        }
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        if (settings.TokensPath is not { } path)
            return;
        using var timer = new PeriodicTimer(BetweenReads);
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            // It is read whatever its version, since two writes may bear one time.
            lock (gate)
                ReadAgain(path);
        }
    }

    private void ReadAgain(string path)
    {
        try
        {
            Read(path);
            troubles.Clear(Unreadable);
        }
        catch (SettingsException fault)
        {
            troubles.Raise(Unreadable, $"{fault.Message} The tokens that were last read still hold.");
        }
    }

    private void Read(string path)
    {
        lastRead = FileVersion.Of(path);
        var entries = TokenFile.Read(path).Callers;

        // The same variable gives a client its token, so a shell may well have a customer's there.
        if (entries.FirstOrDefault(entry => entry.Sha256 == operatorsHash) is { } clash)
        {
            throw new SettingsException(
                $"SLDSIM_TOKEN is the token of {Words.Quote(clash.Name)}, so it cannot be the daemon's.");
        }

        if (entries.Length == grants.Count && entries.All(entry => GrantOf(entry) is not null))
            return;

        var before = grants;
        grants = entries.ToDictionary(entry => entry.Sha256, entry => GrantOf(entry) ?? NewGrant(entry));
        operators = [.. entries.Where(entry => entry.Role == CallerRole.Operator).Select(entry => entry.Name)];
        foreach (var ended in before.Values.Except(grants.Values))
            _ = ended.Life.CancelAsync();
        log.Information("The tokens in {Path:l} name {Callers:l}", path, Words.Count(entries.Length, "caller"));
    }

    private Grant? GrantOf(TokenEntry entry) =>
        grants.TryGetValue(entry.Sha256, out var grant) && grant.Entry == entry ? grant : null;

    private Grant NewGrant(TokenEntry entry)
    {
        var life = new CancellationTokenSource();
        var caller = new Caller(entry.Name, entry.Role)
        {
            Revoked = life.Token,
            IsOperatorsName = name => operators.Contains(name),
        };
        return new Grant(entry, caller, life);
    }

    private sealed record Grant(TokenEntry Entry, Caller Caller, CancellationTokenSource Life);

    private sealed record FileVersion(DateTime Written, long Length)
    {
        /// <summary>
        /// Of the file that a link leads to, as mounted secrets are links. Null if it cannot be opened.
        /// </summary>
        public static FileVersion? Of(string path)
        {
            try
            {
                using var file = File.OpenHandle(path);
                return new FileVersion(File.GetLastWriteTimeUtc(file), RandomAccess.GetLength(file));
            }
            catch (Exception failure) when (failure
                is IOException or UnauthorizedAccessException or NotSupportedException or ArgumentException)
            {
                return null;
            }
        }
    }
}
