using System.Globalization;
using System.IO.Compression;
using System.Text.RegularExpressions;
using ExcelDataReader;

namespace Simulator.Formats;

/// <summary>An Excel workbook, new or old. Its cells are spelt out as text, and read like those of any table.</summary>
internal sealed partial class Workbook
{
    private const int MostRows = 1 << 20;

    private readonly Source source;
    private readonly IExcelDataReader reader;

    public Workbook(Source source)
    {
        this.source = source;
        source.Options.Met?.Invoke(Content.Workbook);
        Encodings.RegisterCodePages();
        reader = Guarded(() => ExcelReaderFactory.CreateReader(Load(source)));
        do
            Sheets.Add(reader.Name);
        while (Guarded(reader.NextResult));
    }

    /// <summary>Their names, in order.</summary>
    public List<string> Sheets { get; } = [];

    /// <summary>The place of the sheet with this name, in any letter case.</summary>
    public int? Find(string name)
    {
        var place = Sheets.FindIndex(sheet => name.Equals(sheet, StringComparison.OrdinalIgnoreCase));
        return place < 0 ? null : place;
    }

    /// <summary>Null if no sheet has a header that fits.</summary>
    public Grid? Open(Func<string[], bool> isHeader)
    {
        var fitting = Enumerable.Range(0, Sheets.Count)
            .Where(sheet => Grid.FindHeader(Rows(sheet), isHeader) is not null);
        return Choose([.. fitting]) is { } chosen ? new Grid(Rows(chosen), Separator: null) : null;
    }

    /// <summary>Only one sheet can be read at a time.</summary>
    public IEnumerable<Cells> Rows(int sheet)
    {
        reader.Reset();
        for (var skipped = 0; skipped < sheet; skipped++)
            Guarded(reader.NextResult);

        var line = 0;
        while (Guarded(NextRow) is { } values)
        {
            line++;
            if (line > MostRows)
                throw source.Findings.Fatal(line, "a sheet has more rows than any spreadsheet allows");
            yield return new Cells(line, values);
        }
    }

    /// <summary>The one sheet to read, of those that hold what is wanted. Null if none does.</summary>
    public int? Choose(List<int> fitting)
    {
        if (source.Options.Sheet is { } wanted)
        {
            var named = Find(wanted)
                ?? throw source.Findings.Fatal(null, $"there is no sheet '{wanted}', only {Listed(Sheets)}");
            if (fitting.Contains(named))
                return named;
        }

        // The sheet that was named may be meant for another input: one workbook can hold both spans and demands.
        var names = Listed(fitting.Select(sheet => Sheets[sheet]));
        if (fitting.Count > 1)
            throw source.Findings.Fatal(null, $"the sheets {names} each hold such a table; choose one with --sheet");
        if (fitting.Count == 1 && Sheets.Count > 1)
            source.Findings.Note($"the sheet {names} was read, as the only one with such a table");
        return fitting.Count == 0 ? null : fitting[0];
    }

    private static string Listed(IEnumerable<string> sheets) => Names.List(sheets.Select(sheet => $"'{sheet}'"));

    private static MemoryStream Load(Source source)
    {
        var bytes = new MemoryStream();
        source.Bytes.CopyTo(bytes);
        var isZip = bytes.GetBuffer()[0] == 'P';
        if (isZip)
        {
            CheckUnpackedSize(bytes, source);
            MendEpoch(bytes);
        }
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

    /// <summary>
    /// The library knows the epoch of 1904 only as Excel writes it, and would read LibreOffice's dates four years
    /// early.
    /// </summary>
    private static void MendEpoch(MemoryStream zip)
    {
        const string Part = "xl/workbook.xml";
        string xml;
        using (var archive = new ZipArchive(zip, ZipArchiveMode.Read, leaveOpen: true))
        {
            using var text = new StreamReader(archive.GetEntry(Part)?.Open() ?? Stream.Null);
            xml = text.ReadToEnd();
        }
        if (!EpochAsWord().IsMatch(xml))
            return;

        using var mended = new ZipArchive(zip, ZipArchiveMode.Update, leaveOpen: true);
        mended.GetEntry(Part)!.Delete();
        using var writer = new StreamWriter(mended.CreateEntry(Part).Open());
        writer.Write(EpochAsWord().Replace(xml, "date1904=\"1\""));
    }

    [GeneratedRegex("""date1904\s*=\s*["']true["']""")]
    private static partial Regex EpochAsWord();

    private string[]? NextRow() => reader.Read()
        ? [.. Enumerable.Range(0, reader.FieldCount).Select(index => Spell(reader.GetValue(index)))]
        : null;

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
    private T Guarded<T>(Func<T> read)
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
