using Quartz;

namespace Simulator.Daemon;

/// <summary>
/// Has Quartz wake the writer at the next due instant.
/// What is due lives in the state, so one trigger is enough, and none is stored.
/// Quartz runs on a clock that never steps, and the trigger is moved when the system's clock does.
/// </summary>
internal sealed class WakeUpTimer(Latest<Committed> committed, Clock clock, Inbox inbox)
{
    /// <summary>A running simulated clock is stored this often, so that a restart goes on from near there.</summary>
    private static readonly TimeSpan Tick = TimeSpan.FromSeconds(1);

    /// <summary>The longest wait on any other clock.</summary>
    private static readonly TimeSpan Idle = TimeSpan.FromHours(1);

    /// <summary>The system tells nobody when its clock steps, so it is looked at this often.</summary>
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(100);

    /// <summary>How far the system's clock may move against the steady one before the trigger follows.</summary>
    private static readonly TimeSpan MostDrift = TimeSpan.FromMilliseconds(5);

    private readonly SteadyTime steady = new(clock.SystemTime);
    private bool hasFired;

    public async Task Run(CancellationToken stop)
    {
        await using var factory = QuartzSchedulerBuilder.Create(quartz => quartz
            .UseTimeProvider(steady)
            .ConfigureScheduler(options => options.InstanceName = $"{Guid.NewGuid()}")).Build();
        var scheduler = await factory.GetScheduler(stop);
        scheduler.Context[nameof(WakeUpTimer)] = this;
        var job = JobBuilder.Create<WakeJob>().WithIdentity("wake").StoreDurably().Build();
        await scheduler.AddJob(job, cancellationToken: stop);
        await scheduler.Start(stop);

        (Instant? Due, double Speed)? set = null;
        var offsetWhenSet = TimeSpan.Zero;
        while (true)
        {
            var (latest, replaced) = committed.Watch();
            var wanted = (Due: BookingEngine.NextDue(latest.State), clock.Speed);
            var fired = Interlocked.Exchange(ref hasFired, false);
            var offset = SystemOffset();
            var hasStepped = (offset - offsetWhenSet).Duration() > MostDrift;
            if (fired || hasStepped || wanted != set)
            {
                await scheduler.ScheduleJob(Trigger(job, wanted.Due), ScheduleJobOptions.Replacing, stop);
                set = wanted;
                offsetWhenSet = offset;
            }
            await replaced.WaitAsync(PollInterval, stop).Quietly();
            stop.ThrowIfCancellationRequested();
        }
    }

    /// <summary>How far the system's clock is ahead of the steady one. A simulated clock does not care.</summary>
    private TimeSpan SystemOffset() =>
        clock.Setting.IsSimulated ? TimeSpan.Zero : clock.SystemTime - steady.GetUtcNow();

    /// <summary>
    /// Quartz waits in real time.
    /// The trigger repeats, because one that ends is deleted, and that could catch its replacement.
    /// </summary>
    private ITrigger Trigger(IJobDetail job, Instant? due)
    {
        var longest = clock is { Setting.IsSimulated: true, Speed: > 0 } ? Tick : Idle;
        var untilDue = clock.SecondsUntil(due ?? Instant.MaxValue) ?? double.PositiveInfinity;
        var seconds = Math.Clamp(untilDue, 0, longest.TotalSeconds);
        return TriggerBuilder.Create(steady)
            .WithIdentity("due")
            .ForJob(job)
            .StartAt(steady.GetUtcNow().AddSeconds(seconds))
            .WithSimpleSchedule(schedule => schedule
                .WithInterval(longest)
                .RepeatForever()
                .WithMisfireInstruction(SimpleTriggerMisfireInstruction.IgnoreMisfires))
            .Build();
    }

    private void Wake()
    {
        hasFired = true;

        // A writer that has work in its queue looks at the clock before each piece of it.
        if (inbox.Count == 0)
            _ = inbox.Put(new WakeUp()).Quietly();
    }

    private sealed class WakeJob : IJob
    {
        public ValueTask Execute(IJobExecutionContext context, CancellationToken cancellationToken = default)
        {
            var timer = (WakeUpTimer)context.Scheduler.Context[nameof(WakeUpTimer)]!;
            timer.Wake();
            return ValueTask.CompletedTask;
        }
    }
}
