namespace Simulator.Formats;

/// <summary>What a column holds, as far as the conventions of a file go.</summary>
internal enum Content
{
    Text,
    Number,
    Time,
}

/// <summary>A column that a table may have.</summary>
/// <param name="spellings">
/// Its headers as <see cref="Typed.Key"/> gives them, the likeliest first. A star is a unit alone, as in "Gbit/s".
/// </param>
internal sealed class Column(string spellings, Content content = Content.Text, Units? units = null)
{
    public IReadOnlyList<string> Spellings { get; } = spellings.Split(' ');

    public Content Content => content;

    public Units? Units => units;
}

/// <summary>A column that a table has.</summary>
/// <param name="Unit">What the header adds to the name: the "km" of "Length (km)", or the "UTC" of "start_utc".</param>
internal sealed record Field(Column Column, int Index, string Header, string Unit = "")
{
    public double? Factor { get; } = Column.Units?.Factor(Unit);

    public TimeSpan? Offset { get; } = WrittenTime.OffsetNamed(Unit);
}
