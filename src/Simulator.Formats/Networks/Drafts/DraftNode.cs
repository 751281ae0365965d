namespace Simulator.Formats;

/// <summary>A node as another tool gives it.</summary>
/// <param name="Key">What the file's links call it.</param>
/// <param name="Name">What people call it, which need not be there or be unique.</param>
internal sealed record DraftNode(string Key, string? Name, int Line)
{
    public Position? Position { get; init; }

    public SwitchKind Switch { get; init; }

    public IReadOnlyDictionary<string, SwitchKind>? Ends { get; init; }
}

/// <summary>Longitude and latitude, or a point in a drawing.</summary>
internal readonly record struct Position(double X, double Y)
{
    /// <summary>Some tools count longitudes eastwards all the way round.</summary>
    public bool CanBeDegrees => X is >= -180 and <= 360 && Y is >= -90 and <= 90;

    /// <summary>Null unless both are numbers.</summary>
    public static Position? Of(Element? x, Element? y) =>
        x?.TryNumber() is { } east && y?.TryNumber() is { } north ? new Position(east, north) : null;
}
