namespace Simulator.Formats;

/// <summary>What a column holds, as far as the conventions of a file go.</summary>
internal enum CellType
{
    Text,
    Number,
    Time,
}

/// <summary>A column that a table may have. It is made from its spellings, with spaces between them.</summary>
internal sealed class ColumnKind
{
    /// <summary>The spelling of a header that is a unit alone, as in "Gbit/s".</summary>
    public const string UnitAlone = "*";

    private ColumnKind(string spellings, CellType cellType, Units? units = null)
    {
        Spellings = spellings.Split(' ');
        CellType = cellType;
        Units = units;
    }

    /// <summary>Its headers as <see cref="Spelling.Key"/> gives them, the likeliest first.</summary>
    public IReadOnlyList<string> Spellings { get; }

    public CellType CellType { get; }

    public Units? Units { get; }

    public static ColumnKind Text(string spellings) => new(spellings, CellType.Text);

    public static ColumnKind Number(string spellings, Units? units = null) => new(spellings, CellType.Number, units);

    public static ColumnKind Time(string spellings) => new(spellings, CellType.Time);
}
