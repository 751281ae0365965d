namespace Simulator.Formats;

/// <summary>A column that a table has.</summary>
/// <param name="Unit">What the header adds to the name: the "km" of "Length (km)", or the "UTC" of "start_utc".</param>
internal sealed record Column(ColumnKind Kind, int Index, string Header, string Unit = "")
{
    /// <summary>Turns its numbers into the unit that we count in. Null if the header names no known unit.</summary>
    public double? Factor { get; } = Kind.Units?.Factor(Unit);

    /// <summary>The offset from UTC that the header names, if it names one.</summary>
    public TimeSpan? Offset { get; } = WrittenTime.OffsetNamed(Unit);
}
