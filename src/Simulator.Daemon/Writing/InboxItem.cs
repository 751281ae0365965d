using System.Diagnostics;

namespace Simulator.Daemon;

/// <summary>Something for the writer to do.</summary>
internal abstract class InboxItem
{
    private readonly TaskCompletionSource stored = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly long madeAt = Stopwatch.GetTimestamp();

    public TimeSpan Age => Stopwatch.GetElapsedTime(madeAt);

    /// <summary>
    /// Ends once all that it caused is on disk.
    /// If it fails, with a <see cref="NotServingException"/>, any part of that may be.
    /// </summary>
    public Task Stored => stored.Task;

    public void Confirm() => stored.TrySetResult();

    public void Abandon() => stored.TrySetException(new NotServingException(
        "The daemon stopped serving before this was stored in full. "
        + "Commands that have a messageId are safe to send again."));
}

/// <summary>Commands to carry out, in order.</summary>
internal sealed class Submission(IReadOnlyList<Command> commands, bool wantsAnswer = false) : InboxItem
{
    public IReadOnlyList<Command> Commands => commands;

    /// <summary>Null unless the sender wants it.</summary>
    public Answer? Answer { get; } = wantsAnswer ? new() : null;
}

/// <summary>Do what is due. It does no harm if it is early, late or repeated.</summary>
internal sealed class WakeUp : InboxItem;

/// <summary>Carry out what a background search has found, as far as it still holds.</summary>
internal sealed class Adoption(Proposal proposal) : InboxItem
{
    public Proposal Proposal => proposal;
}
