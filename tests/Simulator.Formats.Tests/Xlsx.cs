using System.IO.Compression;
using System.Security;
using static System.FormattableString;

namespace Simulator.Formats.Tests;

/// <summary>
/// Makes the smallest workbook that a spreadsheet would open. Dates and times are numbers with a format, as they are there.
/// </summary>
internal static class Xlsx
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Office = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    public static byte[] Of(params (string Name, object?[][] Rows)[] sheets) => Reading.Written(stream =>
    {
        using var zip = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
        void Add(string name, string xml)
        {
            using var entry = zip.CreateEntry(name).Open();
            entry.Write(Reading.Bytes(xml));
        }

        var listed =
            string.Concat(sheets.Select((sheet, index) => $"""<sheet name="{sheet.Name}" sheetId="{index + 1}" r:id="s{index}"/>"""));
        var related =
            string.Concat(
                sheets.Select(
                    (_, index) => $"""<Relationship Id="s{index}" Type="{Office}/worksheet" Target="worksheets/sheet{index}.xml"/>"""));
        Add("xl/workbook.xml", $"""<workbook xmlns="{Main}" xmlns:r="{Office}"><sheets>{listed}</sheets></workbook>""");
        Add("xl/_rels/workbook.xml.rels",
            $"""<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">{related}</Relationships>""");
        Add("xl/styles.xml", $"""<styleSheet xmlns="{Main}"><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/><xf numFmtId="20"/><xf numFmtId="46"/></cellXfs></styleSheet>""");
        foreach (var (index, (_, rows)) in sheets.Index())
        {
            Add($"xl/worksheets/sheet{index}.xml",
                $"""<worksheet xmlns="{Main}"><sheetData>{string.Concat(rows.Select(Row))}</sheetData></worksheet>""");
        }
    });

    private static string Row(object?[] cells, int index) =>
        $"""<row r="{index + 1}">{string.Concat(cells.Select((cell, column) => Cell(cell, $"{(char)('A' + column)}{index + 1}")))}</row>""";

    private static string Cell(object? value, string place) => value switch
    {
        null => "",
        string text => $"""<c r="{place}" t="inlineStr"><is><t>{SecurityElement.Escape(text)}</t></is></c>""",
        DateTime time => Invariant($"""<c r="{place}" s="1"><v>{time.ToOADate()}</v></c>"""),
        TimeSpan clock => Invariant($"""<c r="{place}" s="{(clock.Days > 0 ? 3 : 2)}"><v>{clock.TotalDays:G15}</v></c>"""),
        _ => Invariant($"""<c r="{place}"><v>{value}</v></c>"""),
    };
}
