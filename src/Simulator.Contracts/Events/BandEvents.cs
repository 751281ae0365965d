using System.Text.Json.Serialization;

namespace Simulator.Contracts;

/// <summary>An event about one band group.</summary>
[MessageJson]
public abstract record BandEvent : Event
{
    private protected BandEvent(string type, string group)
        : base(type) => Group = group;

    [JsonPropertyOrder(-1)]
    public string Group { get; init; }
}

/// <summary>The configuration to make before the group's first rider: switch these bands as one, hop by hop.</summary>
[MessageJson]
public sealed record BandUp(string Group, int BandSize, ImmutableArray<BandHop> Hops) : BandEvent("band.up", Group);

/// <summary>The group as it now is. The bands that it had keep their positions, so no rider moves.</summary>
[MessageJson]
public sealed record BandChanged(string Group, int BandSize, ImmutableArray<BandHop> Hops)
    : BandEvent("band.changed", Group);

/// <summary>
/// No circuit rides the group any more. One that a failure took down may come up again for later riders.
/// </summary>
[MessageJson]
public sealed record BandDown(string Group) : BandEvent("band.down", Group);

/// <summary>
/// Band b holds the wavelengths from b × bandSize on.
/// What enters a group in its nth band stays in its nth band on every hop.
/// </summary>
[MessageJson]
public sealed record BandHop(string Span, string From, string To, ImmutableArray<int> Bands);
