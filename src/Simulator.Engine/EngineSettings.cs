namespace Simulator.Engine;

/// <summary>How an engine is run, beside the planning options.</summary>
internal sealed record EngineSettings
{
    /// <summary>
    /// Whether re-plans run inside decisions, at fixed simulated instants. Otherwise the host calls Propose and Adopt.
    /// </summary>
    public bool InlineReplans { get; init; } = true;

    /// <summary>
    /// Whether it keeps the baseline on shortest routes, and says where and until when a refused demand lacks room.
    /// Neither changes which demands are carried, which is all that a simulation asks.
    /// </summary>
    public bool Explains { get; init; } = true;

    /// <summary>Whether <c>clock.advance</c> and <c>clock.set</c> are allowed.</summary>
    public bool SimulatedClock { get; init; } = true;

    /// <summary>
    /// A plan made offline. A demand that it names gets that circuit while it is free, and is pinned to it.
    /// </summary>
    public Plan? ServedPlan { get; init; }

    /// <summary>
    /// Is told when a step fails through a bug. The engine then goes on, since a daemon that stopped would meet the
    /// same step on every start: a command is refused, a re-plan is dropped, and a booking that cannot be served is
    /// interrupted. Without this, the exception is thrown.
    /// </summary>
    public Action<Exception>? OnBug { get; init; }

    /// <summary>
    /// Gives up the decision that is being made, with an <see cref="OperationCanceledException"/>. No decision is ever
    /// cut short and kept, so a stop changes no event.
    /// </summary>
    public CancellationToken Stop { get; init; }

    /// <summary>How many unlit bookings one decision of a large recovery sees to. That takes about 10 ms.</summary>
    public int RecoverySlice { get; init; } = 40;

    /// <summary>Every decision that a command or a re-plan asks for goes through this.</summary>
    public Pacing Pacing { get; init; } = (state, decide) => decide(state);

    /// <summary>Sees each fact before it is applied. A test throws from here to stand in for a bug.</summary>
    public Action<Fact>? OnFact { get; init; }
}
