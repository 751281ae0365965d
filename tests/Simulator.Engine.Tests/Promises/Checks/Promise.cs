namespace Simulator.Engine.Tests;

/// <summary>
/// One promise of docs/bookings.md. It is asked at each of these moments of a <see cref="CheckedRun"/>, and fails the
/// test if it is broken.
/// </summary>
internal abstract class Promise
{
    /// <summary>The engine has made a decision, and the run has not taken it yet.</summary>
    public virtual void BeforeDecision(CheckedRun run, Decision decision)
    {
    }

    /// <summary>The stream has taken every event before this one.</summary>
    public virtual void BeforeEvent(CheckedRun run, Event @event)
    {
    }

    /// <summary>A command has been answered in full, or an instant is over.</summary>
    public virtual void AtRest(CheckedRun run)
    {
    }

    /// <summary>
    /// A command has been answered, and something has changed. This is for costly questions of "what if".
    /// </summary>
    public virtual void AfterCommand(CheckedRun run)
    {
    }
}
