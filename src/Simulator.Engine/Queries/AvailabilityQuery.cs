namespace Simulator.Engine;

/// <summary>What <c>GET /availability</c> is asked.</summary>
internal sealed record AvailabilityQuery(string Source, string Destination)
{
    /// <summary>Now, if it is absent or past.</summary>
    public Instant? From { get; init; }

    /// <summary>A week after <see cref="From"/>, unless said.</summary>
    public Instant? To { get; init; }

    public Protection? Protection { get; init; }

    public bool Duplex { get; init; }
}
