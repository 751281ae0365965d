using System.Globalization;
using System.Text.RegularExpressions;

namespace Simulator.Formats;

/// <summary>
/// Reads the numbers of one file, with either decimal mark and any grouping. Only the likes of 1,234 and 1.234 can mean two things:
/// those go by the mark that the user named, or that the file's other numbers show.
/// </summary>
internal sealed partial class NumberReader(DecimalMark? stated)
{
    private static readonly NumberFormatInfo CommaFormat = new() { NumberDecimalSeparator = "," };

    public DecimalMark? Mark { get; private set; } = stated;

    /// <summary>
    /// Whether 1.234 is a fraction if nothing says otherwise. It is not so in a file with semicolons, the sign of decimal commas.
    /// </summary>
    public bool PrefersPoint { get; init; }

    /// <summary>Whether 1.234 is a fraction whatever else the file holds, as in a workbook, whose numbers we spell ourselves.</summary>
    public bool TrustsPoint { get; init; }

    /// <summary>Learns the mark from a cell if it can, and says whether the cell is left in doubt.</summary>
    public bool Observe(string cell)
    {
        if (Mark is not null || !cell.AsSpan().ContainsAny('.', ','))
            return false;
        var number = WithoutUnit(cell, out _);
        var (point, comma) = (Read(number, DecimalMark.Point), Read(number, DecimalMark.Comma));
        if (point.HasValue != comma.HasValue)
            Mark = point.HasValue ? DecimalMark.Point : DecimalMark.Comma;
        return point.HasValue && comma.HasValue;
    }

    /// <summary>The number, or else why there is none.</summary>
    public (double Value, string? Fault) Read(string number)
    {
        var format = number.Contains(',') ? CommaFormat : NumberFormatInfo.InvariantInfo;
        if (!IsTwofold(number) && double.TryParse(number, NumberStyles.Float, format, out var plain) && double.IsFinite(plain))
            return (plain, null);
        var isPoint = number.Contains('.') && (TrustsPoint || (Mark is null && PrefersPoint));
        return (Read(number, DecimalMark.Point), Read(number, DecimalMark.Comma), isPoint ? DecimalMark.Point : Mark) switch
        {
            (null, null, _) => (0, "this is not a number"),
            ({ }, { }, null) when IsTwofold(number) =>
                (0, "the mark could be decimal or could group thousands; say which with --decimal point or --decimal comma"),
            (_, { } comma, DecimalMark.Comma) => (comma, null),
            var (point, comma, _) => (point ?? comma!.Value, null),
        };
    }

    /// <summary>Splits "410 km" and "100G".</summary>
    public static string WithoutUnit(string cell, out string unit)
    {
        var end = cell.AsSpan().LastIndexOfAnyInRange('0', '9') + 1;
        unit = end == 0 ? "" : cell[end..].TrimStart('.').Trim();
        return end == 0 ? cell : cell[..end];
    }

    private static bool IsTwofold(ReadOnlySpan<char> number) =>
        number.TrimStart("+-") is { Length: >= 5 and <= 7 } and [not '0', .., '.' or ',', _, _, _];

    private static double? Read(string number, DecimalMark mark)
    {
        var pointed = mark == DecimalMark.Point
            ? number
            : string.Concat(number.Select(letter => letter switch { ',' => '.', '.' => ',', _ => letter }));
        if (!Pointed().IsMatch(pointed))
            return null;
        var digits =
            string.Concat(pointed.Replace('−', '-').Where(letter => char.IsAsciiLetterOrDigit(letter) || letter is '.' or '+' or '-'));
        return double.Parse(digits, NumberStyles.Float, CultureInfo.InvariantCulture) is var value && double.IsFinite(value) ? value : null;
    }

    [GeneratedRegex(@"^[+\-−]?(?:(?:[0-9]+|[1-9][0-9]{0,2}(?:[,\s'’][0-9]{3})+|[1-9][0-9]?(?:,[0-9]{2})+,[0-9]{3})"
        + @"(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+\-]?[0-9]+)?\z")]
    private static partial Regex Pointed();
}
