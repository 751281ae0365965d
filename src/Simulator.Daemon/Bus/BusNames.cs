using System.Text.RegularExpressions;

namespace Simulator.Daemon;

/// <summary>What one daemon's exchanges and queues are called.</summary>
internal sealed partial record BusNames(string Name)
{
    /// <summary>The AMQP and HTTP header that holds the store's stream id.</summary>
    public const string StreamHeader = "sldsim-stream";

    public static BusNames Usual { get; } = new("sldsim");

    public string Commands => $"{Name}.commands";

    public string Events => $"{Name}.events";

    public Uri CommandsAddress => new($"exchange:{Commands}");

    public Uri EventsAddress => new($"exchange:{Events}?type=topic");

    /// <summary>The broker keeps the names that start with <c>amq.</c> for itself.</summary>
    public static BusNames? Parse(string name) =>
        Allowed().IsMatch(name) && !$"{name}.".StartsWith("amq.", StringComparison.Ordinal) ? new(name) : null;

    public string Jobs(string kind) => $"{Name}.jobs.{kind}";

    [GeneratedRegex(@"\A[A-Za-z0-9][A-Za-z0-9_.-]{0,99}\z")]
    private static partial Regex Allowed();
}
