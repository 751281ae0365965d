namespace Simulator.Formats;

/// <summary>
/// Finds columns in a row of headers. Each is taken once, so "from" can be a source in one table and a set-up in another.
/// </summary>
internal sealed class Header(string[] cells)
{
    private readonly List<Field> taken = [];
    private readonly List<string> lacking = [];
    private readonly (string Whole, string Name, string Bracket)[] keys = [.. cells.Select(Split)];

    public string[] Cells => cells;

    public IReadOnlyList<Field> Taken => taken;

    /// <summary>The places of the columns that were not taken.</summary>
    public IEnumerable<int> Left => Enumerable.Range(0, cells.Length).Except(taken.Select(each => each.Index));

    /// <summary>A and B can head columns, but beside a number they are more likely nodes in a row of data.</summary>
    public bool IsLikelyData =>
        taken.Exists(each => each.Header.Length == 1) && Array.Exists(cells, cell => cell is [>= '0' and <= '9', ..]);

    public Field? Take(Column column)
    {
        int[] left = [.. Left];
        var found = column.Spellings.SelectMany(spelling => left.Select(index => Match(column, spelling, index)))
            .FirstOrDefault(each => each is not null);
        if (found is null)
            lacking.Add(column.Spellings[0]);
        return found is null ? null : Take(found);
    }

    public Field Take(Field field)
    {
        taken.Add(field);
        return field;
    }

    /// <summary>Whether a column that was not taken has the same header as one that was.</summary>
    public bool Repeats(int index) =>
        cells[index].Length > 0 && taken.Any(each => each.Header.Equals(cells[index], StringComparison.OrdinalIgnoreCase));

    /// <summary>
    /// The column that was looked for in vain, and that this header misses by one letter. Short names are too easily that near by chance.
    /// </summary>
    public string? Misspelt(int index) =>
        lacking.Find(name => name.Length > 6 && keys[index].Name.Length < 20 && Names.Edits(keys[index].Name, name) == 1);

    private static (string, string, string) Split(string cell) =>
        cell.AsSpan().IndexOfAny('(', '[') is > 0 and var open
            ? (Typed.Key(cell), Typed.Key(cell[..open]), cell[open..].Trim('(', ')', '[', ']', ' '))
            : (Typed.Key(cell), Typed.Key(cell), "");

    private Field? Match(Column column, string spelling, int index)
    {
        var (whole, name, bracket) = keys[index];
        if (spelling == "*")
            return whole.Length > 1 && column.Units?.Factor(cells[index]) is not null ? Found(cells[index]) : null;
        if (whole == spelling || name == spelling)
            return Found(whole != spelling ? bracket : column.Units?.Factor(whole) is null ? "" : whole);
        if (!whole.StartsWith(spelling, StringComparison.Ordinal))
            return null;
        var unit = whole[spelling.Length..] is ['i', 'n', .. var rest] ? rest : whole[spelling.Length..];
        return Found(unit) is var field && (field.Factor is not null || (column.Content == Content.Time && field.Offset is not null))
            ? field
            : null;

        Field Found(string unit) => new(column, index, cells[index], unit);
    }
}
