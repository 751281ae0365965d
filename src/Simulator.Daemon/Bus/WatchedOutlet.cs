using System.Diagnostics;

namespace Simulator.Daemon;

/// <summary>The way out for a daemon's events. It reports whatever delays them or turns them away.</summary>
internal sealed class WatchedOutlet(IOutlet outlet, RabbitSession session, Troubles troubles, DaemonMetrics metrics)
    : IOutlet
{
    private const string Blocked = "broker-blocked";
    private const string Stalled = "broker-stalled";
    private const string SubscriberFull = "subscriber-full";

    /// <summary>A sound broker confirms within milliseconds.</summary>
    private static readonly TimeSpan LongestConfirmation = TimeSpan.FromSeconds(2);

    /// <summary>A full queue may be bound to only some events, so one that passes proves little.</summary>
    private static readonly TimeSpan CalmAfterRefusal = TimeSpan.FromMinutes(1);

    private long lastRefusal = Stopwatch.GetTimestamp();

    /// <summary>Whether the broker is keeping events waiting.</summary>
    public bool IsHeldUp { get; private set; }

    public async Task<int> Send(IReadOnlyList<Outgoing> messages, CancellationToken stop)
    {
        var sending = outlet.Send(messages, stop);
        await sending.WaitAsync(LongestConfirmation, CancellationToken.None).Quietly();
        if (!sending.IsCompleted)
            await ReportDelay(sending);
        var refused = await sending;
        ReportRefusals(refused);
        return refused;
    }

    private async Task ReportDelay(Task sending)
    {
        IsHeldUp = true;
        while (!sending.IsCompleted)
        {
            if (session.BlockedBy is { } alarm)
                troubles.Raise(Blocked, $"The broker takes no messages: it is {alarm}. Events wait in the store.");
            else
                troubles.Raise(Stalled, "The broker does not confirm what it is sent. Events wait in the store.");
            await sending.WaitAsync(LongestConfirmation).Quietly();
        }
        IsHeldUp = false;
        troubles.Clear(Blocked);
        troubles.Clear(Stalled);
    }

    private void ReportRefusals(int refused)
    {
        if (refused > 0)
        {
            lastRefusal = Stopwatch.GetTimestamp();
            metrics.NackedEvents.Inc(refused);
            troubles.Raise(
                SubscriberFull,
                $"A queue that is bound to {session.Names.Events} refuses events: it is full, or its node is down. "
                + "The other subscribers get them, and /events has them all.");
        }
        else if (Stopwatch.GetElapsedTime(lastRefusal) > CalmAfterRefusal)
        {
            troubles.Clear(SubscriberFull);
        }
    }
}
