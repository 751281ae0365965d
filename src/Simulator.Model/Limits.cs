namespace Simulator.Model;

/// <summary>The sizes past which input is refused.</summary>
internal static class Limits
{
    public const int CommandBytes = 1 << 20;
    public const int CommandDepth = 32;
    public const int BatchCommands = 1000;

    /// <summary>That one batch books, changes and cancels, counting each occurrence of a series.</summary>
    public const int BatchDemands = 50_000;

    public const int BatchEvents = 200_000;

    /// <summary>Of the tags in all the answers to one command.</summary>
    public const int EchoedBytes = 64 << 20;
    public const int IdLength = 200;

    /// <summary>Wavelengths in a fibre, and lightpaths in a demand.</summary>
    public const int Wavelengths = 4096;

    public const int Nodes = 10_000;
    public const int Spans = 50_000;
    public const double SpanKm = 1e7;

    /// <summary>Of any gain, loss, power or OSNR, up or down.</summary>
    public const double Decibels = 200;

    public const int Occurrences = 10_000;
    /// <summary>Of all the occurrences of a series together, and of all the series in a batch.</summary>
    public const int SeriesLightpaths = 1_000_000;

    public const int YearsAhead = 10;

    /// <summary>Why a text cannot serve as an id, or null if it can.</summary>
    public static string? FaultOfId(string id) => id.Length switch
    {
        0 => "an id must not be empty",
        > IdLength => $"an id has at most {IdLength} characters, and this one has {id.Length}",
        _ => null,
    };
}
