namespace Simulator.Daemon;

/// <summary>Raises the troubles of the writer and the clock. A part that is stuck cannot say so itself.</summary>
internal sealed class Watchdog(ActiveDaemon active, DaemonSettings settings, Troubles troubles)
{
    public const string WriterStuck = "writer-stuck";

    /// <summary>A writer is stuck once one decision has taken this many times the longest quiet wait.</summary>
    private const int WaitsUntilStuck = 10;

    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(250);

    /// <summary>Less than this is the everyday work of a time server.</summary>
    private static readonly TimeSpan LeastStep = TimeSpan.FromSeconds(1);

    private DateTimeOffset lastTime = settings.Time.GetUtcNow();
    private long lastTimestamp = settings.Time.GetTimestamp();

    public async Task Run(CancellationToken stop)
    {
        using var timer = new PeriodicTimer(Interval);
        while (await timer.WaitForNextTickAsync(stop))
            Check();
    }

    public void Check()
    {
        CheckWriter();
        if (settings.Clock.IsSimulated)
            return;
        CheckForStep();
        CheckForStandstill();
    }

    private static string Seconds(TimeSpan length) => FormattableString.Invariant($"{length.TotalSeconds} s");

    private void CheckWriter()
    {
        var patience = settings.LongestQuietWait;
        var isCommitSlow = active.Batch.CommitTime > patience;
        Set(
            "store-slow",
            isCommitSlow,
            $"A commit to the store {active.Store.Name} has taken more than {Seconds(patience)}. "
            + "Commands and events wait for it.");

        var oldest = active.Writer.Current ?? active.Inbox.Oldest;
        Set(
            "writer-behind",
            oldest?.Age > patience,
            $"A command or a set-up has waited more than {Seconds(patience)} to be decided. "
            + "All that comes later waits behind it.");

        var longest = WaitsUntilStuck * patience;
        var isDeciding = active.Writer.Current is not null && !isCommitSlow;
        Set(
            WriterStuck,
            isDeciding && active.Timekeeper.TimeWithoutProgress > longest,
            $"One decision has taken more than {Seconds(longest)}. Commands wait behind it.");

        Set(
            "queue-full",
            active.Inbox.Count >= Inbox.Capacity,
            "The writer's queue is full. Commands over HTTP get 429 until it has room.");
    }

    private void CheckForStep()
    {
        var time = settings.Time.GetUtcNow();
        var timestamp = settings.Time.GetTimestamp();
        var expected = lastTime + settings.Time.GetElapsedTime(lastTimestamp, timestamp);
        lastTime = time;
        lastTimestamp = timestamp;
        if ((time - expected).Duration() < LeastStep)
            return;
        var direction = time > expected ? "forward" : "back";
        troubles.Note(
            "clock-stepped",
            $"The system's clock has stepped {direction}, from {Instant.From(expected)} to {Instant.From(time)}.");
    }

    private void CheckForStandstill()
    {
        var stored = active.State.Now;
        Set(
            "clock-behind",
            stored - Instant.From(settings.Time.GetUtcNow()) >= LeastStep,
            $"The store's time, {stored}, is ahead of the system's clock. "
            + "Time stands still and nothing falls due until then. "
            + "Set the system's clock right, or give --clock if the store ran on a simulated one.");
    }

    private void Set(string name, bool stands, string sentence)
    {
        if (stands)
            troubles.Raise(name, sentence);
        else
            troubles.Clear(name);
    }
}
