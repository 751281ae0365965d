namespace Simulator.Engine.Tests;

/// <summary>What a booking last held for its whole window, or the place that it is to revert to.</summary>
/// <param name="Spans">Those of its working route, as they were then.</param>
internal sealed record KnownHome(NamedWay Working, NamedWay? Backup, ImmutableArray<Span> Spans)
{
    /// <summary>Whether the promise leaves the engine no choice but to hold its working way for the booking.</summary>
    public bool IsSure { get; init; } = true;

    /// <summary>Whether a change may have given it channels that no event names.</summary>
    public bool IsHidden { get; init; }

    /// <summary>A span that was removed counts again once it is added between the same ends.</summary>
    public bool IsIn(KnownNetwork network) =>
        Spans.All(span => network.Spans.GetValueOrDefault(span.Id) is { } now && now.A == span.A && now.B == span.B);

    public bool IsOn(ImmutableArray<string>? route) => route is { } spans && spans.SequenceEqual(Working.Route);
}
