using System.Text;

namespace Simulator.Cli;

/// <summary>The options that say how to read files, the same on every verb that reads them.</summary>
internal sealed class InputFlags
{
    private const long Mebibyte = 1 << 20;

    private readonly Option<double?> scale = Flag.Of(
        "--scale",
        ReadSyntax.Scale,
        "A factor on the rates of a trace or a table. [default: 1]");

    private readonly Option<double?> lightpathGbps =
        Flag.Of("--lightpath-gbps", ValueSyntax.Positive("GBPS"), "What one lightpath carries. [default: 100]");

    private readonly Option<string?> equipment =
        Flag.Text("--equipment", "FILE", "GNPy's equipment library, which gives each link of the network its noise.");

    private readonly Option<string?> transceiver = Flag.Text(
        "--transceiver",
        "TYPE",
        "The type in that library that gives the network its grid, slots and modes.");

    private readonly Option<TimeSpan?> step = Flag.Of(
        "--step",
        ValueSyntax.Duration(mayBeZero: false),
        "Holds a trace's highest sample over this long. [default: the trace's own]");

    private readonly Option<TimeZoneInfo?> timeZone = Flag.Of(
        "--time-zone",
        ReadSyntax.TimeZone,
        "The zone of times that have no offset. [default: UTC]");

    private readonly Option<DateOrder?> dateOrder =
        Flag.Choice<DateOrder>("--date-order", "How to read 03/04/2030, where no other date shows it.");

    private readonly Option<string[]> tags = Flag.Repeatable(
        "--tags",
        "COLUMN,…",
        "Keeps these columns of a table, such as customer, as each demand's tags.");

    private readonly Option<DecimalMark?> decimalMark =
        Flag.Choice<DecimalMark>("--decimal", "The decimal mark, where 1,234 could mean two things.");

    private readonly Option<Encoding?> encoding = Flag.Of(
        "--encoding",
        ReadSyntax.Encoding,
        "The encoding of text that is neither Unicode nor Windows-1252.");

    private readonly Option<string?> sheet =
        Flag.Text("--sheet", "NAME", "The sheet of a workbook that has several such tables.");

    private readonly Option<string[]> readAs = Flag.Repeatable(
        "--read-as",
        "READING,…",
        $"How to read a file that could be two things: {Names.Choices<ReadAs>()}.");

    private readonly Option<int?> maxUnpacked = Flag.Of(
        "--max-unpacked",
        ValueSyntax.Count("MIB"),
        "The most that a gzip file or a workbook may unpack to. [default: 2048]");

    /// <summary>What the files have held so far.</summary>
    private Content met;

    public bool HasMetTraffic => met.HasFlag(Content.Traffic);

    /// <summary>Those that a verb needs if it reads a network and no demands.</summary>
    public IEnumerable<Option> ForNetworks => [equipment, transceiver, lightpathGbps, .. ForAnyFile];

    /// <summary>Those that it needs if it reads demands and no network.</summary>
    public IEnumerable<Option> ForDemands => [scale, lightpathGbps, step, timeZone, dateOrder, tags, .. ForAnyFile];

    public IEnumerable<Option> All => [equipment, transceiver, .. ForDemands];

    private IEnumerable<Option> ForAnyFile => [decimalMark, encoding, sheet, readAs, maxUnpacked];

    /// <summary>One more input of a verb that reads a network. Null if there is none.</summary>
    public string? EquipmentPath(Call call) => call.Get(equipment);

    /// <summary>Null unless it was given.</summary>
    public double? LightpathGbps(Call call) => call.Get(lightpathGbps);

    /// <summary>
    /// For a run in which a verb reads no network. Settings serve other runs too, so they get only a note.
    /// </summary>
    /// <param name="remedy">The end of a sentence.</param>
    public void RefuseEquipment(Call call, string remedy)
    {
        if (new[] { equipment, transceiver }.FirstOrDefault(call.Has) is not { } idle)
            return;

        var sentence = $"{idle.Name} is for a network that is read from a file: {remedy}.";
        if (call.WasTyped(equipment) || call.WasTyped(transceiver))
            throw new CommandLineException(sentence);
        call.Note(sentence);
    }

    /// <summary>Notes on what was assumed go to standard error.</summary>
    public ReadOptions Read(Call call)
    {
        if (call.Has(transceiver) && !call.Has(equipment))
            throw new CommandLineException("--transceiver needs --equipment, the library that has this type.");

        var defaults = new ReadOptions();
        return new ReadOptions
        {
            Scale = call.Get(scale) ?? defaults.Scale,
            StatedLightpathGbps = call.Get(lightpathGbps),
            Equipment = call.Get(equipment),
            Transceiver = call.Get(transceiver),
            Step = call.Get(step),
            TimeZone = call.Get(timeZone),
            DateOrder = call.Get(dateOrder),
            DecimalMark = call.Get(decimalMark),
            Encoding = call.Get(encoding),
            Sheet = call.Get(sheet),
            MaxUnpackedBytes = call.Get(maxUnpacked) * Mebibyte ?? defaults.MaxUnpackedBytes,
            TagColumns = [.. (call.Get(tags) ?? []).SelectMany(NamesIn).Distinct()],
            Readings = [.. (call.Get(readAs) ?? []).SelectMany(NamesIn).Select(ReadingOf)],
            Note = call.Note,
            Met = content => met |= content,
        };
    }

    /// <summary>Once the files are read, points out each option that none of them had a use for.</summary>
    /// <param name="mayHaveModes">Whether the network is a store's, which is not read here.</param>
    public void NoteIdle(Call call, bool mayHaveModes = false)
    {
        if (mayHaveModes)
            met |= Content.Modes;

        const string NoTraffic = "no table of demands or trace was read";
        (Option Option, Content Needs, string Lack)[] uses =
        [
            (scale, Content.Traffic, NoTraffic),
            (step, Content.Traffic, NoTraffic),
            (tags, Content.Traffic, NoTraffic),
            (lightpathGbps, Content.Traffic | Content.Modes, "no traffic was read, and no network with modes"),
            (timeZone, Content.LocalTime, "no time without an offset or a zone was read"),
            (dateOrder, Content.DateOfOpenOrder, "no date such as 03/04/2030 was read"),
            (decimalMark, Content.Table, "no table was read"),
            (encoding, Content.Text, "no file of text was read"),
            (sheet, Content.Workbook, "no workbook was read"),
            (maxUnpacked, Content.Gzip | Content.Workbook, "no gzip file or workbook was read"),
        ];
        foreach (var (option, _, lack) in uses.Where(use => (met & use.Needs) == Content.None))
            call.NoteIdle(option, lack);
    }

    private static ReadAs ReadingOf(string name) => Names.Parse<ReadAs>(name)
        ?? throw new CommandLineException(Flag.Fault("--read-as", Names.Choices<ReadAs>(), name));

    private static string[] NamesIn(string list) =>
        list.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
}
