namespace Simulator.Formats;

/// <summary>Words as people type them.</summary>
internal static class Spelling
{
    /// <summary>The letters and digits alone, in lower case: "Set-up" and "set_up" are both "setup".</summary>
    public static string Key(string text) =>
        string.Concat(text.Where(char.IsLetterOrDigit).Select(char.ToLowerInvariant));

    public static bool? Flag(string text) => text.ToLowerInvariant() switch
    {
        "true" or "yes" or "y" or "t" or "1" or "1.0" or "x" or "on" or "wahr" or "vrai" or "verdadero" => true,
        "false" or "no" or "n" or "f" or "0" or "0.0" or "off" or "falsch" or "faux" or "falso" => false,
        _ => null,
    };

    /// <summary>Whether a cell looks like a number, with whatever decimal mark and grouping.</summary>
    public static bool IsNumber(string cell) =>
        cell.TrimStart('+', '-', '.', ',') is [>= '0' and <= '9', ..] digits
        && digits.All(character => "0123456789.,'’eE+-".Contains(character) || char.IsWhiteSpace(character));

    /// <summary>Whether a cell labels a row or a column of totals.</summary>
    public static bool IsTotal(string cell) => Key(cell) is "total" or "totals" or "sum" or "grandtotal";

    /// <summary>Whether a cell says that it has no value.</summary>
    public static bool IsNothing(string cell)
    {
        if (cell.Length == 0)
            return true;

        // Nearly every cell is too long or a number, and is spared the change of case.
        if (cell.Length > "#N/A".Length || char.IsAsciiDigit(cell[0]))
            return false;
        return cell.ToUpperInvariant() is "-" or "–" or "—" or "NA" or "N/A" or "#N/A" or "NAN" or "NULL" or "\\N";
    }
}
