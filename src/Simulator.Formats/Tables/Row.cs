namespace Simulator.Formats;

/// <summary>
/// A row of a table. Each value is null where the column is absent or the cell empty, and where it is at fault, which is recorded.
/// </summary>
internal sealed class Row(Table table, Cells cells)
{
    public int Line => cells.Line;

    public string[] Cells => cells.Values;

    /// <summary>Whether no fault has been found in it.</summary>
    public bool IsSound { get; private set; } = true;

    public string this[Field? field] => field is null ? "" : this[field.Index];

    public string this[int index] => index < cells.Values.Length ? cells.Values[index] : "";

    public bool Has(Field? field) => !Typed.IsNothing(this[field]);

    /// <summary>Passes on a field that must have a value in every row, if the table has it at all.</summary>
    public Field? Required(Field? field)
    {
        // NA is a fine name for a node, and no number.
        if (field is not null && (field.Column.Content == Content.Text ? this[field].Length == 0 : !Has(field)))
            Fault(field, "a value is needed here");
        return field;
    }

    public string? Text(Field? field) => this[field] is { Length: > 0 } cell ? CellText.Unguard(cell) : null;

    public string? Id(Field? field)
    {
        if (Text(field) is not { } id)
            return null;
        return Limits.FaultOfId(id) is { } fault ? Wrong<string>(field!, fault) : id;
    }

    public IEnumerable<string> Ids(Field? field) => Has(field) ? CellText.Split(Text(field)!) : [];

    /// <summary>The number, in the unit that we count in.</summary>
    /// <param name="usualFactor">For a number whose cell and header name no unit.</param>
    public double? Number(Field? field, double least = 0, double most = double.MaxValue, double usualFactor = 1)
    {
        if (field is null || !Has(field))
            return null;
        var (value, fault) = table.Numbers.Read(NumberReader.WithoutUnit(this[field], out var unit));
        if ((unit.Length > 0 ? field.Column.Units?.Factor(unit) : field.Factor ?? usualFactor) is not { } factor)
            return Wrong<double?>(field, "this is not a number");
        if (fault is null && !(value * factor >= least && value * factor <= most))
        {
            fault = most == double.MaxValue
                ? "this must not be negative"
                : FormattableString.Invariant($"this must be from {least} to {most}");
        }

        return fault is null ? value * factor : Wrong<double?>(field, fault);
    }

    public int? Count(Field? field, int most) => Number(field, 1, most) switch
    {
        { } number when !double.IsInteger(number) => Wrong<int?>(field!, "this must be a whole number"),
        var number => (int?)number,
    };

    /// <param name="date">A column that gives the day, where <paramref name="field"/> gives just the time of day.</param>
    public Instant? Time(Field? field, Field? date = null, TimeZoneInfo? zone = null, Instant? notBefore = null)
    {
        if (field is null || !Has(field))
            return null;
        var cell = Has(date) && WrittenTime.Parse(this[field]) is null
            ? $"{this[date].Replace(" 00:00:00", "")} {this[field]}"
            : this[field];
        var (value, fault) = table.Times.Read(cell, field.Offset, zone, notBefore);
        if (fault is null)
            return value;
        Fault(field.Header, cell, fault);
        return null;
    }

    public TimeSpan? Duration(Field? field)
    {
        if (field is null || !Has(field))
            return null;
        var isBare = table.Numbers.Read(this[field]).Fault is null;
        if (isBare && field.Factor is null)
            return Wrong<TimeSpan?>(field, $"this needs a unit, in the cell as in 2h or in the header as in '{field.Header} (min)'");
        var length = isBare
            ? Durations.OfSeconds(table.Numbers.Read(this[field]).Value * field.Factor!.Value)
            : Durations.Parse(this[field]);
        return length > TimeSpan.Zero ? length : Wrong<TimeSpan?>(field, "this is not a length of time, such as PT2H, 90m or 1:30");
    }

    public bool? Flag(Field? field) => Has(field) ? Typed.Flag(this[field]) ?? Wrong<bool?>(field!, "this must be true or false") : null;

    public void Fault(Field field, string cause) => Fault(field.Header, this[field], cause);

    public void Fault(string? column, string? value, string cause)
    {
        IsSound = false;
        table.Findings.Fault(Line, column, value, cause);
    }

    public T? Wrong<T>(Field field, string cause)
    {
        Fault(field, cause);
        return default;
    }
}
