using System.Globalization;
using System.IO.Compression;
using ExcelDataReader;

namespace Simulator.Formats;

/// <summary>An Excel workbook, new or old. Its cells are spelt out as text, and read like those of any table.</summary>
internal static class Workbook
{
    /// <summary>Null if no sheet has a header that fits.</summary>
    public static Grid? Open(Source source, Func<string[], bool> fits)
    {
        Encodings.RegisterCodePages();
        var reader = Guarded(source, () => ExcelReaderFactory.CreateReader(Load(source)));
        var sheets = new List<(string Name, bool Fits)>();
        do
            sheets.Add((reader.Name, Grid.FindHeader(Rows(reader, source), fits) is not null));
        while (Guarded(source, reader.NextResult));

        if (Choose(sheets, source) is not { } chosen)
            return null;
        reader.Reset();
        for (var skipped = 0; skipped < chosen; skipped++)
            reader.NextResult();
        return new Grid(Rows(reader, source), Separator: null);
    }

    private static int? Choose(List<(string Name, bool Fits)> sheets, Source source)
    {
        static string Listed(IEnumerable<(string Name, bool)> sheets) => Names.List(sheets.Select(sheet => $"'{sheet.Name}'"));

        if (source.Options.Sheet is { } wanted)
        {
            var named = sheets.FindIndex(sheet => wanted.Equals(sheet.Name, StringComparison.OrdinalIgnoreCase));
            if (named < 0)
                throw source.Findings.Fatal(null, $"there is no sheet '{wanted}', only {Listed(sheets)}");
            if (sheets[named].Fits)
                return named;
        }

        // The sheet that was named may be meant for another input: one workbook can hold both spans and demands.
        var fitting = sheets.FindAll(sheet => sheet.Fits);
        if (fitting.Count > 1)
            throw source.Findings.Fatal(null, $"the sheets {Listed(fitting)} each hold such a table; choose one with --sheet");
        if (fitting.Count == 1 && sheets.Count > 1)
            source.Findings.Note($"the sheet {Listed(fitting)} was read, as the only one with such a table");
        return fitting.Count == 0 ? null : sheets.IndexOf(fitting[0]);
    }

    /// <summary>Unpacks the archive once to no purpose but to measure it, since the sizes that it states may be false.</summary>
    private static MemoryStream Load(Source source)
    {
        var (bytes, limit) = (new MemoryStream(), source.Options.MaxUnpackedBytes);
        source.Bytes.CopyTo(bytes);
        if (bytes.GetBuffer()[0] == 'P')
        {
            using var archive = new ZipArchive(bytes, ZipArchiveMode.Read, leaveOpen: true);
            var total = 0L;
            foreach (var entry in archive.Entries)
            {
                using var content = new UnpackedStream(entry.Open(), source.Name, limit);
                content.CopyTo(Stream.Null);
                if ((total += content.Count) > limit)
                    throw UnpackedStream.Swollen(source.Name, limit);
            }
        }
        bytes.Position = 0;
        return bytes;
    }

    private static IEnumerable<Cells> Rows(IExcelDataReader reader, Source source)
    {
        const int MostRows = 1 << 20;
        for (var line = 1; Guarded(source, () => reader.Read() ? Spell(reader) : null) is { } values; line++)
        {
            yield return line <= MostRows
                ? new Cells(line, values)
                : throw source.Findings.Fatal(line, "a sheet has more rows than any spreadsheet allows");
        }
    }

    private static string[] Spell(IExcelDataReader row) =>
        [.. Enumerable.Range(0, row.FieldCount).Select(index => Spell(row.GetValue(index)))];

    private static string Spell(object? value) => value switch
    {
        DateTime { Year: < 1905 } time =>
            Spell(time - new DateTime(time.Year == 1904 ? 1904 : 1900, 1, 1).AddDays(time.Year == 1904 ? 0 : -1)),
        DateTime time => time.ToString("yyyy-MM-dd HH:mm:ss.FFF", CultureInfo.InvariantCulture),
        TimeSpan length => Clock(TimeSpan.FromSeconds(Math.Round(length.TotalSeconds))),
        _ => CellText.Trim(Convert.ToString(value, CultureInfo.InvariantCulture) ?? ""),
    };

    // A sheet holds a length as a fraction of a day, which may fall a hair short of the second that was typed.
    private static string Clock(TimeSpan rounded) => FormattableString.Invariant($"{(long)rounded.TotalHours:00}:{rounded:mm\\:ss}");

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
}
