using System.Globalization;
using System.IO.Compression;
using ExcelDataReader;

namespace Simulator.Formats;

/// <summary>An Excel workbook, new or old. Its cells are spelt out as text, and read like those of any table.</summary>
internal static class Workbook
{
    private const int MostRows = 1 << 20;

    /// <summary>Null if no sheet has a header that fits.</summary>
    public static Grid? Open(Source source, Func<string[], bool> isHeader)
    {
        Encodings.RegisterCodePages();
        var reader = Guarded(source, () => ExcelReaderFactory.CreateReader(Load(source)));
        var sheets = new List<Sheet>();
        do
            sheets.Add(new Sheet(reader.Name, Grid.FindHeader(Rows(reader, source), isHeader) is not null));
        while (Guarded(source, reader.NextResult));

        if (Choose(sheets, source) is not { } chosen)
            return null;
        reader.Reset();
        for (var skipped = 0; skipped < chosen; skipped++)
            reader.NextResult();
        return new Grid(Rows(reader, source), Separator: null);
    }

    private static int? Choose(List<Sheet> sheets, Source source)
    {
        if (source.Options.Sheet is { } wanted)
        {
            var named = sheets.FindIndex(sheet => wanted.Equals(sheet.Name, StringComparison.OrdinalIgnoreCase));
            if (named < 0)
                throw source.Findings.Fatal(null, $"there is no sheet '{wanted}', only {Listed(sheets)}");
            if (sheets[named].HasTable)
                return named;
        }

        // The sheet that was named may be meant for another input: one workbook can hold both spans and demands.
        var fitting = sheets.FindAll(sheet => sheet.HasTable);
        if (fitting.Count > 1)
        {
            var cause = $"the sheets {Listed(fitting)} each hold such a table; choose one with --sheet";
            throw source.Findings.Fatal(null, cause);
        }
        if (fitting.Count == 1 && sheets.Count > 1)
            source.Findings.Note($"the sheet {Listed(fitting)} was read, as the only one with such a table");
        return fitting.Count == 0 ? null : sheets.IndexOf(fitting[0]);
    }

    private static string Listed(List<Sheet> sheets) => Names.List(sheets.Select(sheet => $"'{sheet.Name}'"));

    private static MemoryStream Load(Source source)
    {
        var bytes = new MemoryStream();
        source.Bytes.CopyTo(bytes);
        var isZip = bytes.GetBuffer()[0] == 'P';
        if (isZip)
            CheckUnpackedSize(bytes, source);
        bytes.Position = 0;
        return bytes;
    }

    /// <summary>Unpacks the archive just to measure it, since the sizes that it states may be false.</summary>
    private static void CheckUnpackedSize(Stream zip, Source source)
    {
        using var archive = new ZipArchive(zip, ZipArchiveMode.Read, leaveOpen: true);
        var limit = source.Options.MaxUnpackedBytes;
        var total = 0L;
        foreach (var entry in archive.Entries)
        {
            using var content = new UnpackedStream(entry.Open(), source.Name, limit);
            content.CopyTo(Stream.Null);
            total += content.Count;
            if (total > limit)
                throw UnpackedStream.TooLarge(source.Name, limit);
        }
    }

    private static IEnumerable<Cells> Rows(IExcelDataReader reader, Source source)
    {
        var line = 0;
        while (Guarded(source, () => NextRow(reader)) is { } values)
        {
            line++;
            if (line > MostRows)
                throw source.Findings.Fatal(line, "a sheet has more rows than any spreadsheet allows");
            yield return new Cells(line, values);
        }
    }

    private static string[]? NextRow(IExcelDataReader reader) =>
        reader.Read() ? [.. Enumerable.Range(0, reader.FieldCount).Select(index => Spell(reader.GetValue(index)))] : null;

    private static string Spell(object? value) => value switch
    {
        // A time of day or a duration comes as a date just after the workbook's epoch, which is in 1900 or 1904.
        DateTime { Year: 1904 } time => SpellDuration(time - new DateTime(1904, 1, 1)),
        DateTime { Year: < 1904 } time => SpellDuration(time - new DateTime(1899, 12, 31)),
        DateTime time => time.ToString("yyyy-MM-dd HH:mm:ss.FFF", CultureInfo.InvariantCulture),
        TimeSpan duration => SpellDuration(duration),
        _ => CellText.Trim(Convert.ToString(value, CultureInfo.InvariantCulture) ?? ""),
    };

    /// <summary>A sheet holds a fraction of a day, which may fall a hair short of the second that was typed.</summary>
    private static string SpellDuration(TimeSpan duration)
    {
        var rounded = TimeSpan.FromSeconds(Math.Round(duration.TotalSeconds));
        return FormattableString.Invariant($"{(long)rounded.TotalHours:00}:{rounded:mm\\:ss}");
    }

    // The library answers a damaged file with whatever exception the damage happens to cause.
    private static T Guarded<T>(Source source, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception failure) when (failure is not InputException)
        {
            throw source.Findings.Fatal(null, $"this is not an Excel workbook that can be read: {failure.Message}");
        }
    }

    private readonly record struct Sheet(string Name, bool HasTable);
}
