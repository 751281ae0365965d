using System.Text;

namespace Simulator.Cli;

/// <summary>The options that say how to read files, the same on every verb that reads them.</summary>
internal sealed class InputFlags
{
    private readonly Option<double?> scale =
        Flag.Positive("--scale", "X", "A factor on the rates of a trace or a table. [default: 1]", 1e12);
    private readonly Option<double?> gbps = Flag.Positive("--lightpath-gbps", "GBPS", "What one lightpath carries. [default: 100]");
    private readonly Option<TimeSpan?> step =
        Flag.Duration("--step", "Holds a trace's highest sample over this long. [default: the trace's own]", mayBeZero: false);
    private readonly Option<DateOrder?> dateOrder =
        Flag.Choice<DateOrder>("--date-order", "How to read 03/04/2030, where no other date shows it.");
    private readonly Option<DecimalMark?> mark =
        Flag.Choice<DecimalMark>("--decimal", "The decimal mark, where 1,234 could mean two things.");
    private readonly Option<string?> sheet = Flag.Text("--sheet", "NAME", "The sheet of a workbook that has several such tables.");
    private readonly Option<int?> unpacked =
        Flag.Count("--max-unpacked", "MIB", "The most that a gzip file or a workbook may unpack to. [default: 2048]");

    private readonly Option<TimeZoneInfo?> zone = Flag.Of(
        "--time-zone", "ZONE", "The zone of times that have no offset. [default: UTC]",
        "a time zone such as Europe/Paris, or an offset such as +01:00", Zone);

    private readonly Option<Encoding?> encoding = Flag.Of(
        "--encoding", "NAME", "For text that is neither Unicode nor Windows-1252.", "an encoding such as windows-1250 or shift_jis",
        Encodings.Named);

    /// <summary>Those that a verb needs if it reads a network and no demands.</summary>
    public IEnumerable<Option> ForNetworks => [mark, encoding, sheet, unpacked];

    public IEnumerable<Option> All => [scale, gbps, step, zone, dateOrder, .. ForNetworks];

    /// <summary>Notes on what was assumed go to standard error.</summary>
    public ReadOptions Read(Call call)
    {
        var usual = new ReadOptions();
        return new ReadOptions
        {
            Scale = call.Get(scale) ?? usual.Scale,
            LightpathGbps = call.Get(gbps) ?? usual.LightpathGbps,
            Step = call.Get(step),
            TimeZone = call.Get(zone),
            DateOrder = call.Get(dateOrder),
            DecimalMark = call.Get(mark),
            Encoding = call.Get(encoding),
            Sheet = call.Get(sheet),
            MaxUnpackedBytes = ((long?)call.Get(unpacked) << 20) ?? usual.MaxUnpackedBytes,
            Note = call.Note,
        };
    }

    private static TimeZoneInfo? Zone(string name) =>
        name is ['+' or '-', ..] && WrittenTime.Parse($"2030-01-07 00:00{name}")?.Offset is { TotalHours: >= -14 and <= 14 } offset
            ? TimeZoneInfo.CreateCustomTimeZone(name, offset, name, name)
            : TimeZoneInfo.TryFindSystemTimeZoneById(name, out var found) ? found : null;
}
