namespace Simulator.Model;

/// <summary>A site where lightpaths are added, dropped and switched.</summary>
public sealed record Node(string Id)
{
    public double? Latitude { get; init; }

    public double? Longitude { get; init; }

    public SwitchKind Switch { get; init; }

    /// <summary>
    /// In a node that mixes kinds of switch: by id, the spans that end in another kind than <see cref="Switch"/>.
    /// </summary>
    public IReadOnlyDictionary<string, SwitchKind>? Ends { get; init; }

    /// <summary>
    /// In a network with modes, whether a route may be cut here, to go on in another mode and on other slots.
    /// </summary>
    public bool Regenerates { get; init; }

    internal IEnumerable<SwitchKind> Kinds => [Switch, .. Ends?.Values ?? []];

    internal SwitchKind Coarsest => Kinds.Max();

    /// <summary>What is wrong with the node, taken alone, or null.</summary>
    internal string? Fault => Limits.FaultOfId(Id) ?? this switch
    {
        { Latitude: not (null or (>= -90 and <= 90)) } => "lat must be between -90 and 90",
        { Longitude: not (null or (>= -180 and <= 360)) } => "lon must be between -180 and 360",
        _ => null,
    };

    public bool Equals(Node? other) =>
        other is not null
        && Id == other.Id
        && Latitude == other.Latitude
        && Longitude == other.Longitude
        && Switch == other.Switch
        && Regenerates == other.Regenerates
        && Ends?.Count == other.Ends?.Count
        && Ends?.Except(other.Ends!).Any() != true;

    public override int GetHashCode() => HashCode.Combine(Id, Switch);

    internal SwitchKind SwitchFor(string span) =>
        Ends is not null && Ends.TryGetValue(span, out var kind) ? kind : Switch;
}
