using System.Collections.Immutable;

namespace Simulator.Formats;

/// <summary>
/// A row of a table.
/// Each value is null where the column is absent or the cell empty, and where it is at fault, which is recorded.
/// </summary>
internal sealed class Row(Table table, Cells cells)
{
    public int Line => cells.Line;

    public string[] Cells => cells.Values;

    /// <summary>Whether no fault has been found in it.</summary>
    public bool IsSound { get; private set; } = true;

    public string this[Column? column] => column is null ? "" : this[column.Index];

    public string this[int index] => index < cells.Values.Length ? cells.Values[index] : "";

    public bool Has(Column? column) => !Spelling.IsNothing(this[column]);

    /// <summary>Passes on a column that must have a value in every row, if the table has it at all.</summary>
    public Column? Required(Column? column)
    {
        // NA is a fine name for a node, and no number.
        var isEmpty = column?.Kind.CellType == CellType.Text ? this[column].Length == 0 : !Has(column);
        if (column is not null && isEmpty)
            Fault(column, "a value is needed here");
        return column;
    }

    public string? Text(Column? column) => this[column] is { Length: > 0 } cell ? CellText.Unguard(cell) : null;

    public string? Id(Column? column)
    {
        if (Text(column) is not { } id)
            return null;
        return Limits.FaultOfId(id) is { } fault ? Wrong<string>(column!, fault) : id;
    }

    public string? RequiredId(Column column) => Id(Required(column));

    public IEnumerable<string> Ids(Column? column) => Has(column) ? CellText.Split(Text(column)!) : [];

    public ImmutableArray<int>? Wavelengths(Column? column)
    {
        if (column is null || !Has(column))
            return null;
        var wavelengths = WavelengthList.Parse(Text(column)!)
            ?? Wrong<ImmutableArray<int>?>(column, $"this must be {WavelengthList.Wanted}");
        return wavelengths is { IsEmpty: false } ? wavelengths : null;
    }

    /// <summary>The number, in the unit that we count in.</summary>
    /// <param name="defaultFactor">For a number whose cell and header name no unit.</param>
    public double? Number(Column? column, double least = 0, double most = double.MaxValue, double defaultFactor = 1)
    {
        if (column is null || !Has(column))
            return null;
        var (digits, unit) = NumberReader.SplitUnit(this[column]);
        var factor = unit.Length > 0 ? column.Kind.Units?.Factor(unit) : column.Factor ?? defaultFactor;
        if (factor is null)
            return Wrong<double?>(column, "this is not a number");
        var (written, fault) = table.Numbers.Read(digits);
        if (fault is not null)
            return Wrong<double?>(column, fault);

        var value = written * factor.Value;
        if (value >= least && value <= most)
            return value;
        return most == double.MaxValue
            ? Wrong<double?>(column, "this must not be negative")
            : Wrong<double?>(column, FormattableString.Invariant($"this must be from {least} to {most}"));
    }

    public int? Count(Column? column, int most)
    {
        if (Number(column, least: 1, most) is not { } number)
            return null;
        return double.IsInteger(number) ? (int)number : Wrong<int?>(column!, "this must be a whole number");
    }

    /// <param name="date">
    /// A column that gives the day, where <paramref name="column"/> gives just the time of day.
    /// </param>
    public Instant? Time(Column? column, Column? date = null, TimeZoneInfo? zone = null, Instant? notBefore = null)
    {
        if (column is null || !Has(column))
            return null;
        var cell = this[column];
        if (Has(date) && WrittenTime.Parse(cell) is null)
        {
            // A workbook gives a date with its midnight.
            var day = this[date].Replace(" 00:00:00", "");
            cell = $"{day} {cell}";
        }

        var (value, fault) = table.Times.Read(cell, column.Offset, zone, notBefore);
        if (fault is null)
            return value;
        Fault(column.Header, cell, fault);
        return null;
    }

    public TimeSpan? Duration(Column? column)
    {
        if (column is null || !Has(column))
            return null;
        var (number, fault) = table.Numbers.Read(this[column]);
        var isBareNumber = fault is null;
        if (isBareNumber && column.Factor is null)
        {
            var cause = $"this needs a unit, in the cell as in 2h or in the header as in '{column.Header} (min)'";
            return Wrong<TimeSpan?>(column, cause);
        }

        var length = isBareNumber ? Durations.OfSeconds(number * column.Factor!.Value) : Durations.Parse(this[column]);
        return length > TimeSpan.Zero
            ? length
            : Wrong<TimeSpan?>(column, "this is not a length of time, such as PT2H, 90m or 1:30");
    }

    public bool? Flag(Column? column)
    {
        if (column is null || !Has(column))
            return null;
        return Spelling.Flag(this[column]) ?? Wrong<bool?>(column, "this must be true or false");
    }

    public void Fault(Column column, string cause) => Fault(column.Header, this[column], cause);

    public void Fault(string? header, string? value, string cause)
    {
        IsSound = false;
        table.Findings.Fault(Line, header, value, cause);
    }

    /// <summary>Records a fault, and gives the stand-in.</summary>
    public T? Wrong<T>(Column column, string cause)
    {
        Fault(column, cause);
        return default;
    }
}
