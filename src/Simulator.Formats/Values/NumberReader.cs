using System.Globalization;
using System.Text.RegularExpressions;

namespace Simulator.Formats;

/// <summary>
/// Reads the numbers of one file, with either decimal mark and any grouping. Only the likes of 1,234 and 1.234 can
/// mean two things: those go by the mark that the user named, or that the file's other numbers show.
/// </summary>
internal sealed partial class NumberReader(DecimalMark? stated)
{
    private const string AmbiguousMark =
        "the mark could be decimal or could group thousands; say which with --decimal point or --decimal comma";

    private static readonly NumberFormatInfo CommaFormat = new() { NumberDecimalSeparator = "," };

    public DecimalMark? Mark { get; private set; } = stated;

    /// <summary>
    /// Whether 1.234 is a fraction if nothing says otherwise.
    /// It is not so in a file with semicolons, the sign of decimal commas.
    /// </summary>
    public bool PrefersPoint { get; init; }

    /// <summary>
    /// Whether 1.234 is a fraction whatever else the file holds, as in a workbook, whose numbers we spell ourselves.
    /// </summary>
    public bool TrustsPoint { get; init; }

    /// <summary>Learns the mark from a cell if it can, and says whether the cell is left in doubt.</summary>
    public bool Observe(string cell)
    {
        if (Mark is not null || !cell.AsSpan().ContainsAny('.', ','))
            return false;
        var number = SplitUnit(cell).Number;
        var point = ReadWith(DecimalMark.Point, number);
        var comma = ReadWith(DecimalMark.Comma, number);
        if (point.HasValue != comma.HasValue)
            Mark = point.HasValue ? DecimalMark.Point : DecimalMark.Comma;
        return point.HasValue && comma.HasValue;
    }

    /// <summary>The number, or else why there is none.</summary>
    public (double Value, string? Fault) Read(string number)
    {
        var isAmbiguous = IsAmbiguous(number);
        var format = number.Contains(',') ? CommaFormat : NumberFormatInfo.InvariantInfo;
        var isPlain = double.TryParse(number, NumberStyles.Float, format, out var plain) && double.IsFinite(plain);
        if (isPlain && !isAmbiguous)
            return (plain, null);

        var point = ReadWith(DecimalMark.Point, number);
        var comma = ReadWith(DecimalMark.Comma, number);
        if (point is null || comma is null)
            return (point ?? comma) is { } only ? (only, null) : (0, "this is not a number");

        var assumesPoint = number.Contains('.') && (TrustsPoint || (Mark is null && PrefersPoint));
        var mark = assumesPoint ? DecimalMark.Point : Mark;
        if (mark is null && isAmbiguous)
            return (0, AmbiguousMark);
        return (mark == DecimalMark.Comma ? comma.Value : point.Value, null);
    }

    /// <summary>Splits "410 km" and "100G".</summary>
    public static (string Number, string Unit) SplitUnit(string cell)
    {
        var end = cell.AsSpan().LastIndexOfAnyInRange('0', '9') + 1;
        return end == 0 ? (cell, "") : (cell[..end], cell[end..].TrimStart('.').Trim());
    }

    /// <summary>
    /// Whether it has one to three digits, a mark and three more, and so could be thousands or a fraction.
    /// </summary>
    private static bool IsAmbiguous(ReadOnlySpan<char> number) =>
        number.TrimStart("+-") is { Length: >= 5 and <= 7 } and [not '0', .., '.' or ',', _, _, _];

    private static double? ReadWith(DecimalMark mark, string number)
    {
        var pointed = mark == DecimalMark.Point ? number : string.Concat(number.Select(SwapMark));
        if (!Pointed().IsMatch(pointed))
            return null;
        var ungrouped = string.Concat(pointed.Replace('−', '-').Where(IsPartOfPlainNumber));
        var value = double.Parse(ungrouped, NumberStyles.Float, CultureInfo.InvariantCulture);
        return double.IsFinite(value) ? value : null;
    }

    private static char SwapMark(char character) => character switch
    {
        ',' => '.',
        '.' => ',',
        _ => character,
    };

    private static bool IsPartOfPlainNumber(char character) =>
        char.IsAsciiLetterOrDigit(character) || character is '.' or '+' or '-';

    /// <summary>A number with a decimal point, whose digits may be grouped in threes or as in India.</summary>
    [GeneratedRegex(@"^[+\-−]?(?:(?:[0-9]+|[1-9][0-9]{0,2}(?:[,\s'’][0-9]{3})+|[1-9][0-9]?(?:,[0-9]{2})+,[0-9]{3})"
        + @"(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+\-]?[0-9]+)?\z")]
    private static partial Regex Pointed();
}
