using System.IO.Compression;
using System.Security;
using static System.FormattableString;

namespace Simulator.Formats.Tests;

/// <summary>
/// Makes the smallest workbook that a spreadsheet would open.
/// Dates and times are numbers with a format, as they are there.
/// </summary>
internal static class Xlsx
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Office = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private const string Package = "http://schemas.openxmlformats.org/package/2006/relationships";

    /// <summary>
    /// A cell names its style by its place here: general, date and time, time of day, and hours past 24.
    /// </summary>
    private const string Styles = $"""
        <styleSheet xmlns="{Main}"><cellXfs>
          <xf numFmtId="0"/><xf numFmtId="22"/><xf numFmtId="20"/><xf numFmtId="46"/>
        </cellXfs></styleSheet>
        """;

    public static byte[] OfRows(params object?[][] rows) => Of(("Sheet", rows));

    public static byte[] Of(params (string Name, object?[][] Rows)[] sheets) => With(settings: "", sheets);

    /// <param name="settings">The attributes of the workbook's properties.</param>
    public static byte[] With(string settings, params (string Name, object?[][] Rows)[] sheets) => Reading.Written(stream =>
    {
        using var zip = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
        var listed = string.Concat(sheets.Select((sheet, index) => Listing(sheet.Name, index)));
        var related = string.Concat(Enumerable.Range(0, sheets.Length).Select(Relationship));
        var content = $"<workbookPr {settings}/><sheets>{listed}</sheets>";
        Add("xl/workbook.xml", $"""<workbook xmlns="{Main}" xmlns:r="{Office}">{content}</workbook>""");
        Add("xl/_rels/workbook.xml.rels", $"""<Relationships xmlns="{Package}">{related}</Relationships>""");
        Add("xl/styles.xml", Styles);
        foreach (var (index, sheet) in sheets.Index())
            Add($"xl/worksheets/sheet{index}.xml", Worksheet(sheet.Rows));

        void Add(string name, string xml)
        {
            using var entry = zip.CreateEntry(name).Open();
            entry.Write(Reading.Bytes(xml));
        }
    });

    private static string Listing(string name, int index) =>
        $"""<sheet name="{name}" sheetId="{index + 1}" r:id="s{index}"/>""";

    private static string Relationship(int index) =>
        $"""<Relationship Id="s{index}" Type="{Office}/worksheet" Target="worksheets/sheet{index}.xml"/>""";

    private static string Worksheet(object?[][] rows) =>
        $"""<worksheet xmlns="{Main}"><sheetData>{string.Concat(rows.Select(Row))}</sheetData></worksheet>""";

    private static string Row(object?[] values, int index)
    {
        var number = index + 1;
        var cells = values.Select((value, column) => Cell(value, $"{(char)('A' + column)}{number}"));
        return $"""<row r="{number}">{string.Concat(cells)}</row>""";
    }

    private static string Cell(object? value, string place) => value switch
    {
        null => "",
        string text => $"""<c r="{place}" t="inlineStr"><is><t>{SecurityElement.Escape(text)}</t></is></c>""",
        DateTime time => Invariant($"""<c r="{place}" s="1"><v>{time.ToOADate()}</v></c>"""),
        TimeSpan clock => Invariant($"""<c r="{place}" s="{(clock.Days > 0 ? 3 : 2)}"><v>{clock.TotalDays:G15}</v></c>"""),
        _ => Invariant($"""<c r="{place}"><v>{value}</v></c>"""),
    };
}
