namespace Simulator.Formats;

/// <summary>
/// Finds columns in a row of headers.
/// Each is taken once, so "from" can be a source in one table and a set-up in another.
/// </summary>
internal sealed class Header(string[] cells)
{
    /// <summary>Shorter names are too easily one edit from another word by chance.</summary>
    private const int ShortestNameToMend = 7;

    /// <summary>No column's name is this long, so longer headers need not be compared.</summary>
    private const int TooLongToMend = 20;

    private readonly List<Column> taken = [];
    private readonly List<string> lacking = [];
    private readonly Key[] keys = [.. cells.Select(Key.Of)];

    public string[] Cells => cells;

    public IReadOnlyList<Column> Taken => taken;

    /// <summary>The indices of the columns that were not taken.</summary>
    public IEnumerable<int> Untaken => Enumerable.Range(0, cells.Length).Except(taken.Select(column => column.Index));

    /// <summary>A and B can head columns, but beside a number they are more likely nodes in a row of data.</summary>
    public bool IsLikelyData =>
        taken.Exists(column => column.Header.Length == 1)
        && Array.Exists(cells, cell => cell is [>= '0' and <= '9', ..]);

    /// <summary>Takes the column with the likeliest spelling, of those that are left.</summary>
    public Column? Take(ColumnKind kind)
    {
        int[] untaken = [.. Untaken];
        foreach (var spelling in kind.Spellings)
        {
            foreach (var index in untaken)
            {
                if (Match(kind, spelling, index) is { } column)
                    return Take(column);
            }
        }
        lacking.Add(kind.Spellings[0]);
        return null;
    }

    public Column Take(Column column)
    {
        taken.Add(column);
        return column;
    }

    public bool TryTake(ColumnKind kind) => Take(kind) is not null;

    /// <summary>Whether a column that was not taken has the same header as one that was.</summary>
    public bool Repeats(int index) =>
        cells[index].Length > 0
        && taken.Exists(column => column.Header.Equals(cells[index], StringComparison.OrdinalIgnoreCase));

    /// <summary>The column that was looked for in vain, and that this header misses by one letter.</summary>
    public string? Misspelt(int index)
    {
        var typed = keys[index].Name;
        if (typed.Length >= TooLongToMend)
            return null;
        return lacking.Find(name => name.Length >= ShortestNameToMend && Names.Edits(typed, name) == 1);
    }

    private Column? Match(ColumnKind kind, string spelling, int index)
    {
        var (whole, name, bracket) = keys[index];
        if (spelling == ColumnKind.UnitAlone)
            return whole.Length > 1 && IsUnit(cells[index]) ? WithUnit(cells[index]) : null;

        // A name such as "hours" is its own unit.
        if (whole == spelling)
            return WithUnit(IsUnit(whole) ? whole : "");
        if (name == spelling)
            return WithUnit(bracket);
        if (!whole.StartsWith(spelling, StringComparison.Ordinal))
            return null;

        // What follows the name must be a unit or a zone, as in "length_km", "length in km" and "start_utc".
        var suffix = whole[spelling.Length..];
        var column = WithUnit(suffix is ['i', 'n', .. var unit] ? unit : suffix);
        var namesZone = kind.CellType == CellType.Time && column.Offset is not null;
        return column.Factor is not null || namesZone ? column : null;

        bool IsUnit(string text) => kind.Units?.Factor(text) is not null;
        Column WithUnit(string text) => new(kind, index, cells[index], text);
    }

    /// <summary>
    /// A header in parts: "Length (km)" is "lengthkm" as a whole, with the name "length" and the bracket "km".
    /// </summary>
    private readonly record struct Key(string Whole, string Name, string Bracket)
    {
        public static Key Of(string cell)
        {
            var whole = Spelling.Key(cell);
            var open = cell.AsSpan().IndexOfAny('(', '[');
            return open > 0
                ? new Key(whole, Spelling.Key(cell[..open]), cell[open..].Trim('(', ')', '[', ']', ' '))
                : new Key(whole, whole, "");
        }
    }
}
