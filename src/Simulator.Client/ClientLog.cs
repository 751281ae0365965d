using Microsoft.Extensions.Logging;

namespace Simulator.Client;

/// <summary>Everything that the client logs.</summary>
internal static partial class ClientLog
{
    [LoggerMessage(LogLevel.Warning, "{Sentence} Trying again.")]
    public static partial void TryingAgain(this ILogger log, string sentence);

    [LoggerMessage(LogLevel.Information, "The daemon's events are being followed again.")]
    public static partial void FollowingAgain(this ILogger log);

    [LoggerMessage(LogLevel.Warning, "The daemon has left the stream {Old} for {New}, whose events do not follow on.")]
    public static partial void NewStream(this ILogger log, string old, string @new);

    [LoggerMessage(
        LogLevel.Error,
        "{Consumer} failed on {Message} at seq {Seq}. Later events wait while it is tried again.")]
    public static partial void ConsumerFailed(
        this ILogger log,
        Exception cause,
        string consumer,
        string message,
        long seq);

    [LoggerMessage(LogLevel.Warning, "A queue waits for {Message} events in vain: they need AddConsumer.")]
    public static partial void StrayConsumer(this ILogger log, string message);

    [LoggerMessage(
        LogLevel.Warning,
        "No daemon takes from the queue {Queue}. Start one, or give its --name in SldsimOptions.")]
    public static partial void QueueUnattended(this ILogger log, string queue);

    [LoggerMessage(
        LogLevel.Warning,
        "This user may not declare the queue {Queue}. Commands are lost unless a daemon has.")]
    public static partial void QueueNotDeclared(this ILogger log, Exception cause, string queue);
}
