using System.Text;

namespace Simulator.Formats;

/// <summary>What a file may leave open, and how traffic becomes lightpaths.</summary>
public sealed record ReadOptions
{
    /// <summary>The zone of times that have no offset. Without it they are UTC, with a note.</summary>
    public TimeZoneInfo? TimeZone { get; init; }

    /// <summary>How to read 03/04/2030. Without it, another date in the file must settle that.</summary>
    public DateOrder? DateOrder { get; init; }

    /// <summary>How to read 1,234. Without it, another number in the file must settle that.</summary>
    public DecimalMark? DecimalMark { get; init; }

    /// <summary>For text with no byte order mark. Without it, text is Unicode, or else Windows-1252.</summary>
    public Encoding? Encoding { get; init; }

    /// <summary>The sheet of a workbook. Without it, just one sheet may hold a table of the kind wanted.</summary>
    public string? Sheet { get; init; }

    /// <summary>A factor on every traffic rate.</summary>
    public double Scale { get; init; } = 1;

    /// <summary>What one lightpath carries. Once it is set, it also overrides what a network with modes says.</summary>
    public double LightpathGbps
    {
        get => StatedLightpathGbps ?? OpticalLayer.UsualLightpathGbps;
        init => StatedLightpathGbps = value;
    }

    /// <summary>The stretch of a trace over which the highest sample holds. Without it, the trace's own.</summary>
    public TimeSpan? Step { get; init; }

    /// <summary>A gzip file or a workbook that unpacks to more than this is refused.</summary>
    public long MaxUnpackedBytes { get; init; } = 2L << 30;

    /// <summary>Is told, a sentence at a time, what was assumed or dropped.</summary>
    public Action<string>? Note { get; init; }

    /// <summary>Is told what the files hold, so that an option that none of them needed can be pointed out.</summary>
    internal Action<Content>? Met { get; init; }

    internal double? StatedLightpathGbps { get; init; }

    /// <summary>The path of GNPy's equipment library, which gives a network its noise.</summary>
    internal string? Equipment { get; init; }

    /// <summary>The type in that library which gives a network its grid and modes.</summary>
    internal string? Transceiver { get; init; }

    /// <summary>The columns of a table of demands that become tags, under these names.</summary>
    internal IReadOnlyList<string> TagColumns { get; init; } = [];

    /// <summary>How to read the files that could be two things.</summary>
    internal IReadOnlyList<ReadAs> Readings { get; init; } = [];

    /// <summary>
    /// Reads a network with the mistakes of release 0.1.0, only to recognise the file that seeded a store.
    /// </summary>
    internal bool KeepsOldMistakes { get; init; }

    /// <summary>The fault of a rate for which <see cref="LightpathsFor"/> is past the limit.</summary>
    internal static string TooManyLightpaths =>
        $"this needs more than the {Limits.Wavelengths} lightpaths that a demand may have";

    /// <summary>Without what says how the user's own text is spelt, for a network that is built in.</summary>
    internal ReadOptions ForBuiltIn() => this with
    {
        DecimalMark = null,
        Encoding = null,
        Sheet = null,
        Met = content => Met?.Invoke(content & Content.Modes),
    };

    internal bool Says(ReadAs reading) => Readings.Contains(reading);

    /// <summary>To the kbit/s, so that a change of units leaves no trace.</summary>
    internal double ScaledGbps(double mbps)
    {
        const double OneKbpsInGbps = 1e-6;
        return Math.Max(OneKbpsInGbps, Math.Round(mbps * Scale / Units.MbpsInGbps, digits: 6));
    }

    /// <summary>The lightpaths that a rate needs.</summary>
    internal double LightpathsFor(double mbps)
    {
        // Keeps 0.1 × 3,000 from needing a fourth lightpath.
        const double RoundingError = 1e-9;
        var exact = mbps * Scale / (Units.MbpsInGbps * LightpathGbps);
        return mbps > 0 ? Math.Max(1, Math.Ceiling(exact - RoundingError)) : 0;
    }
}

public enum DateOrder
{
    DayFirst,
    MonthFirst,
}

public enum DecimalMark
{
    Point,
    Comma,
}
