namespace Simulator.Formats;

/// <summary>How inputs become commands.</summary>
internal sealed record FeedOptions
{
    /// <summary>
    /// How long before its set-up a row is submitted. Null submits them all at once, with no <c>at</c>.
    /// </summary>
    public TimeSpan? Lead { get; init; } = TimeSpan.FromHours(24);

    /// <summary>Moves every time, so that the first command falls here.</summary>
    public Instant? ShiftTo { get; init; }

    /// <summary>The inputs this many times, a week apart, with fresh ids.</summary>
    public int Repeat { get; init; } = 1;

    /// <summary>The window of every row that has no times. Without it, such rows are refused.</summary>
    public Window? StaticWindow { get; init; }

    /// <summary>
    /// Whether the network has modes, where that is known. Without them, a row's rate and mode are left out.
    /// </summary>
    public bool? HasModes { get; init; }

    /// <summary>The network's, where they are known. A row may then name one in another letter case.</summary>
    public NodeNames? Nodes { get; init; }

    /// <summary>Goes before the id of every row.</summary>
    public string IdPrefix { get; init; } = "";

    public FeedOptions For(Network network) => this with { HasModes = network.HasModes, Nodes = NodeNames.Of(network) };
}
