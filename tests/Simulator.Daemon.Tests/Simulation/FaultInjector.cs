namespace Simulator.Daemon.Tests;

internal enum Fault
{
    CrashBetweenSteps,
    FailedCommit,
    TornCommit,
    CrashAfterCommit,
    LostAcknowledgement,
    RepeatedDelivery,
    DelayedDelivery,
    LateWakeUp,
    LostEvent,
    LostConfirmation,
}

/// <summary>Says which faults strike, from a seed, and counts them.</summary>
internal sealed class FaultInjector(int seed, Dictionary<Fault, int> struck)
{
    public Random Random { get; } = new(seed);

    /// <summary>Ends all faults, so that a run can finish.</summary>
    public bool IsOff { get; set; }

    public bool Strikes(Fault fault, double chance)
    {
        if (IsOff || Random.NextDouble() >= chance)
            return false;
        struck[fault] = struck.GetValueOrDefault(fault) + 1;
        return true;
    }
}
