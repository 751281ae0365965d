namespace Simulator.Engine;

/// <summary>The message is the cause, to follow the name of the file or the store.</summary>
internal sealed class UsageCountException(string cause) : Exception(cause)
{
    /// <param name="fault">What the event does that cannot be.</param>
    public static UsageCountException At(Event @event, string fault) => new($"seq {@event.Seq} {fault}");
}
