using System.Text.RegularExpressions;

namespace Simulator.Client;

/// <summary>What one daemon's exchanges and queues are called.</summary>
internal sealed partial record BusNames(string Name)
{
    /// <summary>The AMQP and HTTP header that holds the store's stream id.</summary>
    public const string StreamHeader = "sldsim-stream";

    /// <summary>The header, over HTTP and in an envelope, that counts the commands that were seen before.</summary>
    public const string RepeatedHeader = "sldsim-repeated";

    public static BusNames Usual { get; } = new("sldsim");

    public string Commands => $"{Name}.commands";

    public string Events => $"{Name}.events";

    public Uri EventsAddress => new($"exchange:{Events}?type=topic");

    /// <summary>The broker keeps the names that start with <c>amq.</c> for itself.</summary>
    public static BusNames? Parse(string name) =>
        Allowed().IsMatch(name) && !$"{name}.".StartsWith("amq.", StringComparison.Ordinal) ? new(name) : null;

    public string Jobs(string kind) => $"{Name}.jobs.{kind}";

    /// <summary>For a queue whose one consumer is the daemon that takes the commands.</summary>
    public string Lock(int number) => $"{Name}.lock.{number}";

    /// <summary>For the queue in which one process awaits the results of its jobs.</summary>
    public string NewReplies() => $"{Name}.replies.{Guid.NewGuid():N}";

    /// <summary>
    /// For the queue in which one <c>feed</c> awaits its answers, and for the exchange that leads to it.
    /// </summary>
    public string NewFeed() => $"{Name}.feed.{Guid.NewGuid():N}";

    public bool IsFeed(string name) => name.StartsWith($"{Name}.feed.", StringComparison.Ordinal);

    /// <summary>Whether a message that is sent there would pass for a command, an event or a job.</summary>
    public bool IsOwn(string name) =>
        name == Commands || name == Events || name.StartsWith(Jobs(kind: ""), StringComparison.Ordinal);

    [GeneratedRegex(@"\A[A-Za-z0-9][A-Za-z0-9_.-]{0,99}\z")]
    private static partial Regex Allowed();
}
